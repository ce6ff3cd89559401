/** Turns the filters of other programs into rule files. */
package org.jamespep.compiler.importing;
