package org.jamespep.matchers.bayes;

/** How many spam and good messages; negative where a correction takes some back. */
public record Count(int spam, int ham) {
  static final Count NONE = new Count(0, 0);

  Count plus(Count other) {
    return new Count(spam + other.spam, ham + other.ham);
  }

  /** A correction may take back a token that pruning has already dropped. */
  Count atLeastZero() {
    return new Count(Math.max(spam, 0), Math.max(ham, 0));
  }

  int total() {
    return spam + ham;
  }
}
