/** The {@code pep} command, with a class for each of its commands. */
package org.jamespep.cli;
