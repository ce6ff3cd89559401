/** Reads Sieve scripts. */
package org.jamespep.compiler.importing.sieve;
