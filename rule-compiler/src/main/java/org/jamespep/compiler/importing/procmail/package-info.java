/** Reads procmail's recipes. Nothing that they name is run. */
package org.jamespep.compiler.importing.procmail;
