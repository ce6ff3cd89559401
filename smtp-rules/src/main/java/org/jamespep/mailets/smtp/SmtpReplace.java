package org.jamespep.mailets.smtp;

import java.util.Locale;
import java.util.Objects;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.smtp.RuleText;
import org.jamespep.matchers.smtp.SmtpScope;
import org.jspecify.annotations.Nullable;

/** {@code REPLACE "Name: value"}: makes this the message's only header of that name. */
public final class SmtpReplace extends SmtpMailet {
  private @Nullable HeaderArgument header;

  @Override
  public void read(RuleText text) throws BadSyntax {
    header = HeaderArgument.read(text);
  }

  @Override
  protected void act(SmtpScope scope, SmtpDecision decision) throws CannotTell {
    SmtpDecision.AddedHeader added = Objects.requireNonNull(header).expand(scope);
    decision.replace(scope.message().headers(added.name().toLowerCase(Locale.ROOT)), added);
  }
}
