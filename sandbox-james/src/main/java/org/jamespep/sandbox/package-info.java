/** The extension that gives the sandbox's James an outbox and takes the commands of {@code pep}. */
package org.jamespep.sandbox;
