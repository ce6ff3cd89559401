/** Adds an imported filter to an account's rules, for the editor and WebAdmin. */
package org.jamespep.james.importing;
