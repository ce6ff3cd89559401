package org.jamespep.matchers.smtp;

import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.text.Wildcard;

/** {@code "text"}: it occurs anywhere, in any case, with {@code *} and {@code ?} as wildcards. */
public final class SmtpContains extends SmtpMatcher {
  private Wildcard pattern = Wildcard.compile("");

  @Override
  protected void read(RuleText text) throws BadSyntax {
    pattern = StarPattern.compile("*" + text.string() + "*");
  }

  @Override
  protected boolean holds(SmtpScope scope) throws CannotTell {
    return pattern.matches(scope.timeline().text(), scope.budget());
  }
}
