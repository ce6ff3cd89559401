/** Lets mail wait for the store, and keeps a second try from repeating what the first has done. */
package org.jamespep.james.retry;
