/** Compiles and runs the operator's SMTP rules. */
package org.jamespep.compiler.smtp;
