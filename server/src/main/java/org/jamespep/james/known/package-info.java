/** Feeding the lists of known senders from the mail that users send and have sent. */
package org.jamespep.james.known;
