/** Reads James's JMAP filters. */
package org.jamespep.compiler.importing.jmap;
