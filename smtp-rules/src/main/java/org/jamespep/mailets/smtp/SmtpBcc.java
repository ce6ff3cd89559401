package org.jamespep.mailets.smtp;

import java.util.regex.Pattern;
import org.jamespep.mailets.compose.Address;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.smtp.ActionString;
import org.jamespep.matchers.smtp.RuleText;
import org.jamespep.matchers.smtp.SmtpScope;

/** {@code BCC address}: adds a recipient. Whoever carries it out checks that it is local. */
public final class SmtpBcc extends SmtpMailet {
  private static final Pattern BARE = Pattern.compile("[^\\s#]\\S*+");
  private static final Pattern USER = Pattern.compile("\\w[\\w.+-]*+");

  private ActionString address = new ActionString("");

  @Override
  public void read(RuleText text) throws BadSyntax {
    int start = text.offset();
    String written =
        text.sees("\"")
            ? text.string()
            : text.take(BARE).orElseThrow(() -> text.expected("an address"));
    address = new ActionString(written);
    try {
      if (address.isConstant()) {
        checked(written);
      }
    } catch (BadSyntax e) {
      throw new BadSyntax(e.reason(), start);
    }
  }

  private static String checked(String text) throws BadSyntax {
    return USER.matcher(text).matches() ? text : Address.parse(text);
  }

  @Override
  protected void act(SmtpScope scope, SmtpDecision decision) throws CannotTell {
    try {
      decision.copyTo(checked(address.expand(scope)));
    } catch (BadSyntax e) {
      throw new CannotTell(e.reason());
    }
  }
}
