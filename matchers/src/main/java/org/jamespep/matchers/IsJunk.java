package org.jamespep.matchers;

import org.jamespep.matchers.scan.SpamFlag;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Words;

/** {@code junk}: the SMTP rules have marked the message, or a trusted scanner has flagged it. */
public final class IsJunk extends PepMatcher {
  @Override
  public void read(Words condition) {}

  @Override
  protected Verdict evaluate(Scope scope) {
    try {
      return Verdict.of(scope.arrival().verdicts().isJunk() || SpamFlag.isOn(scope));
    } catch (CannotTell e) {
      return Verdict.untold(e);
    }
  }
}
