package org.jamespep.matchers;

/** {@code and}: every term is true. */
public final class And extends Composite {
  @Override
  boolean settledBy() {
    return false;
  }
}
