package org.jamespep.mailets.smtp;

import java.time.Duration;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.smtp.Formula;
import org.jamespep.matchers.smtp.FormulaParser;
import org.jamespep.matchers.smtp.Operand;
import org.jamespep.matchers.smtp.RuleText;
import org.jamespep.matchers.smtp.SmtpScope;
import org.jamespep.matchers.smtp.UnsetVariable;

/** {@code BLACKLIST [seconds]}: refuses the client's IP for that long. */
public final class SmtpBlacklist extends SmtpMailet {
  private static final Duration STANDARD = Duration.ofHours(1);
  private static final Duration LONGEST = Duration.ofDays(3650);

  private Formula seconds = scope -> Operand.of(STANDARD.toSeconds());

  @Override
  public void read(RuleText text) throws BadSyntax {
    if (!text.atEnd()) {
      seconds = FormulaParser.value(text);
    }
  }

  @Override
  protected void act(SmtpScope scope, SmtpDecision decision) throws CannotTell, UnsetVariable {
    long time = seconds.evaluate(scope).number();
    if (time < 1 || time > LONGEST.toSeconds()) {
      throw new CannotTell(
          "BLACKLIST takes from 1 to " + LONGEST.toSeconds() + " seconds, not " + time);
    }
    decision.blacklistFor(Duration.ofSeconds(time));
  }

  @Override
  protected boolean worksAlone() {
    return false;
  }
}
