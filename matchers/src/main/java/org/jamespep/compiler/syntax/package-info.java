/** Parses one line of a rule file. */
package org.jamespep.compiler.syntax;
