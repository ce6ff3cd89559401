/** Reads and files the mail that James has stored. */
package org.jamespep.james.mailbox;
