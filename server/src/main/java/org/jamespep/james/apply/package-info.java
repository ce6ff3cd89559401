/** Runs rules over mail that is stored already, and takes such runs back. */
package org.jamespep.james.apply;
