/** Bounds on the size of a mailbox and of an account's files. */
package org.jamespep.james.quota;
