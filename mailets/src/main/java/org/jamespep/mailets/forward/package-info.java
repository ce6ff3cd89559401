/** Sending a message on byte for byte, and ending loops. */
package org.jamespep.mailets.forward;
