package org.jamespep.matchers.bayes;

/** A message, and what its reader says it is. */
public record Example(Tokens tokens, Label label) {}
