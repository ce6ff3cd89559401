/** Runs the operator's programs, with no shell and within a time limit. */
package org.jamespep.james.program;
