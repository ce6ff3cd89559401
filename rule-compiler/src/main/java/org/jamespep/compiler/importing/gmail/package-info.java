/** Reads the mailFilters.xml that Gmail exports. */
package org.jamespep.compiler.importing.gmail;
