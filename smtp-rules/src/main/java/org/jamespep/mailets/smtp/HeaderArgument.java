package org.jamespep.mailets.smtp;

import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.smtp.ActionString;
import org.jamespep.matchers.smtp.RuleSelector;
import org.jamespep.matchers.smtp.RuleText;
import org.jamespep.matchers.smtp.SmtpScope;
import org.jamespep.matchers.text.Excerpt;

/** The {@code "Name: value"} of INJECT and REPLACE. It is split before it is expanded. */
record HeaderArgument(ActionString name, ActionString value) {
  private static final int LONGEST_NAME = 200;
  private static final int LONGEST_VALUE = 8000;

  static HeaderArgument read(RuleText text) throws BadSyntax {
    int start = text.offset();
    String[] halves = text.string().split(":", 2);
    if (halves.length < 2 || !RuleSelector.isHeaderName(halves[0].strip())) {
      throw new BadSyntax("expected a header, as in \"X-Name: value\"", start);
    }
    return new HeaderArgument(new ActionString(halves[0].strip()), new ActionString(halves[1]));
  }

  SmtpDecision.AddedHeader expand(SmtpScope scope) throws CannotTell {
    String expanded = name.expand(scope);
    if (expanded.length() > LONGEST_NAME || !RuleSelector.isHeaderName(expanded)) {
      throw new CannotTell("\"" + Excerpt.of(expanded, 40) + "\" is not a header name");
    }
    return new SmtpDecision.AddedHeader(expanded, Excerpt.of(value.expand(scope), LONGEST_VALUE));
  }
}
