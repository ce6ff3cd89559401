/**
 * Starts a real James on loopback and talks to it, for {@code pep serve}, {@code pep demo} and the
 * tests.
 */
package org.jamespep.cli.sandbox;
