/** The WebAdmin routes for accounts and files. */
package org.jamespep.james.admin;
