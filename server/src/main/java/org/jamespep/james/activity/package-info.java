/** The record of each account's recent deliveries, which the editor shows. */
package org.jamespep.james.activity;
