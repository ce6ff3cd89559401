/** Takes the answers to challenges, and expires the mail that gets none. */
package org.jamespep.james.challenge;
