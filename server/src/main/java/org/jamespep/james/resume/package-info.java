/** Gives mail back to James after its forwards and Sieve, so that it does not meet them twice. */
package org.jamespep.james.resume;
