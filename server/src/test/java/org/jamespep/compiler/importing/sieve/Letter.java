package org.jamespep.compiler.importing.sieve;

/** A message with its envelope. */
record Letter(String sender, String recipient, String text) {}
