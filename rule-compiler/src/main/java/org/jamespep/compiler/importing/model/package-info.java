/** What every imported filter is read into, and how that is written as rules. */
package org.jamespep.compiler.importing.model;
