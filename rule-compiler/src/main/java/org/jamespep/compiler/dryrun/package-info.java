/** Decides a message as a delivery would, and commits nothing. */
package org.jamespep.compiler.dryrun;
