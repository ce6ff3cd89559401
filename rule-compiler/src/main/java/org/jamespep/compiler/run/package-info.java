/** Finds a recipient's rules and runs their chain, following includes and jumps. */
package org.jamespep.compiler.run;
