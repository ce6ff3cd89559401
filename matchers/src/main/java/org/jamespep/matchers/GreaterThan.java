package org.jamespep.matchers;

/** {@code >}. */
public final class GreaterThan extends NumberTest {
  @Override
  protected boolean holds(double value, double bound) {
    return value > bound;
  }
}
