/** Asks a sender's mail server whether the sender's address exists. */
package org.jamespep.james.callback;
