package org.jamespep.mailets.smtp;

import java.util.Objects;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.smtp.RuleText;
import org.jamespep.matchers.smtp.SmtpScope;
import org.jspecify.annotations.Nullable;

/** {@code INJECT "Name: value"}: adds a header, which the rules do not see. */
public final class SmtpInject extends SmtpMailet {
  private @Nullable HeaderArgument header;

  @Override
  public void read(RuleText text) throws BadSyntax {
    header = HeaderArgument.read(text);
  }

  @Override
  protected void act(SmtpScope scope, SmtpDecision decision) throws CannotTell {
    decision.add(Objects.requireNonNull(header).expand(scope));
  }
}
