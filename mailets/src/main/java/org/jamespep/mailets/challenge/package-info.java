/** Asking an unknown sender to confirm, and keeping their mail until they do. */
package org.jamespep.mailets.challenge;
