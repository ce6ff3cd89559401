package org.jamespep.matchers;

/** {@code >=}. */
public final class AtLeast extends NumberTest {
  @Override
  protected boolean holds(double value, double bound) {
    return value >= bound;
  }

  @Override
  protected Clue clueFor(double bound) {
    return new Clue.Above(Math.nextDown(bound));
  }
}
