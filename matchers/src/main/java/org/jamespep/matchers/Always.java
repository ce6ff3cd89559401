package org.jamespep.matchers;

import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Words;

/** {@code true}. Unlike James's {@code All}, it passes over recipients whose rules have stopped. */
public final class Always extends PepMatcher {
  @Override
  public void read(Words condition) {}

  @Override
  protected Verdict evaluate(Scope scope) {
    return Verdict.TRUE;
  }

  @Override
  public boolean isAlwaysTrue() {
    return !isNegated();
  }

  @Override
  public boolean isNeverTrue() {
    return isNegated();
  }
}
