/** The conditions of the operator's SMTP rules, with their variables, functions and lists. */
package org.jamespep.matchers.smtp;
