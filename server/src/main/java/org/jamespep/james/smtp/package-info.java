/** Runs the operator's SMTP rules on the server, with their blacklist. */
package org.jamespep.james.smtp;
