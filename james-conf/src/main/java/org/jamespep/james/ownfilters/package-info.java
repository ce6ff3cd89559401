/** Fetches the Sieve scripts and JMAP filters that James keeps, for an import. */
package org.jamespep.james.ownfilters;
