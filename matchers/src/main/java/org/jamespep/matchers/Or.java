package org.jamespep.matchers;

/** {@code or}: some term is true. */
public final class Or extends Composite {
  @Override
  boolean settledBy() {
    return true;
  }
}
