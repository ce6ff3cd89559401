package org.jamespep.matchers;

import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Words;

/** {@code taken}: an earlier rule has moved the message, dropped it, or sent it elsewhere. */
public final class IsTaken extends PepMatcher {
  @Override
  public void read(Words condition) {}

  @Override
  protected Verdict evaluate(Scope scope) {
    return Verdict.of(scope.memory().releaseAsked() || scope.memory().folder().isPresent());
  }
}
