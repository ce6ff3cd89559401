/** Changing the list of the senders whom a user knows. */
package org.jamespep.mailets.known;
