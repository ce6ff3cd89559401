/** Reads Thunderbird's msgFilterRules.dat. */
package org.jamespep.compiler.importing.thunderbird;
