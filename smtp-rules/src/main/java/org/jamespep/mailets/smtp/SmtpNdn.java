package org.jamespep.mailets.smtp;

import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.smtp.ActionString;
import org.jamespep.matchers.smtp.RuleText;
import org.jamespep.matchers.smtp.SmtpScope;
import org.jamespep.matchers.text.Excerpt;

/** {@code NDN [code] ["text"]}: refuses the message in the reply to DATA, and ends the rules. */
public final class SmtpNdn extends SmtpMailet {
  private static final Pattern CODE = Pattern.compile("[0-9]++");
  private static final String STANDARD_TEXT = "Message refused";

  /** A reply line has at most 512 bytes, with its codes. */
  private static final int LONGEST_TEXT = 480;

  private int code = 550;
  private ActionString reason = new ActionString("");

  @Override
  public void read(RuleText text) throws BadSyntax {
    int start = text.offset();
    String digits = text.take(CODE).orElse("550");
    if (!digits.matches("[45][0-9][0-9]")) {
      throw new BadSyntax("the code of a refusal is from 400 to 599", start);
    }
    code = Integer.parseInt(digits);
    if (!text.atEnd()) {
      reason = new ActionString(text.string());
    }
  }

  @Override
  protected void act(SmtpScope scope, SmtpDecision decision) throws CannotTell {
    String line = Excerpt.of(reason.expand(scope), LONGEST_TEXT).replaceAll("[^ -~]", "?");
    decision.refuse(code, line.isEmpty() ? STANDARD_TEXT : line);
  }

  @Override
  protected boolean worksAlone() {
    return false;
  }
}
