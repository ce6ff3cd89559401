/** DNS look-ups with time limits and a cache, and the mailets that add blocklist warnings. */
package org.jamespep.james.dns;
