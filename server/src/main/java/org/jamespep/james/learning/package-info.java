/** Learns from what users do in their mail programs: what is spam, and which senders they know. */
package org.jamespep.james.learning;
