/**
 * Skips the steps of a chain that cannot be true of a message. A step's own matcher still decides.
 */
package org.jamespep.compiler.index;
