/** The actions of the operator's SMTP rules. */
package org.jamespep.mailets.smtp;
