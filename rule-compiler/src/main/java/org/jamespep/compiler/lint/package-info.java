/** The warnings of {@code pep check}: lines that parse but probably do not mean what was meant. */
package org.jamespep.compiler.lint;
