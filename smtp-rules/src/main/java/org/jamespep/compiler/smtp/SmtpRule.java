package org.jamespep.compiler.smtp;

import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.mailets.smtp.SmtpBcc;
import org.jamespep.mailets.smtp.SmtpBlacklist;
import org.jamespep.mailets.smtp.SmtpDiscardHeader;
import org.jamespep.mailets.smtp.SmtpDiscardMessage;
import org.jamespep.mailets.smtp.SmtpDone;
import org.jamespep.mailets.smtp.SmtpInject;
import org.jamespep.mailets.smtp.SmtpMailet;
import org.jamespep.mailets.smtp.SmtpNdn;
import org.jamespep.mailets.smtp.SmtpReplace;
import org.jamespep.mailets.smtp.SmtpSet;
import org.jamespep.mailets.smtp.SmtpSpam;
import org.jamespep.mailets.smtp.SmtpStrike;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.smtp.FilterLine;
import org.jamespep.matchers.smtp.Moment;
import org.jamespep.matchers.smtp.RuleSelector;
import org.jamespep.matchers.smtp.RuleText;
import org.jamespep.matchers.smtp.SmtpMatcher;
import org.jamespep.matchers.text.Spelling;

/** One line of a rule file, as a matcher and a mailet. */
record SmtpRule(
    Place place, String source, RuleSelector selector, SmtpMatcher matcher, SmtpMailet mailet) {
  private static final Pattern KEYWORD = Pattern.compile("[A-Za-z]++");
  private static final Map<String, Supplier<SmtpMailet>> ACTIONS =
      Map.ofEntries(
          Map.entry("bcc", SmtpBcc::new),
          Map.entry("blacklist", SmtpBlacklist::new),
          Map.entry("discardheader", SmtpDiscardHeader::new),
          Map.entry("discardmessage", SmtpDiscardMessage::new),
          Map.entry("done", SmtpDone::new),
          Map.entry("inject", SmtpInject::new),
          Map.entry("ndn", SmtpNdn::new),
          Map.entry("replace", SmtpReplace::new),
          Map.entry("set", SmtpSet::new),
          Map.entry("spam", SmtpSpam::new),
          Map.entry("strike", SmtpStrike::new));

  static SmtpRule parse(String file, FilterLine line) throws BadSyntax {
    RuleText text = new RuleText(line.source());
    RuleSelector selector = RuleSelector.read(text);
    SmtpMatcher matcher = SmtpMatcher.parse(text);
    int start = text.offset();
    String keyword = text.take(KEYWORD).orElseThrow(() -> text.expected("an action"));
    Supplier<SmtpMailet> action = ACTIONS.get(keyword.toLowerCase(Locale.ROOT));
    if (action == null) {
      throw new BadSyntax(
          "unknown action \""
              + keyword
              + "\""
              + Spelling.hint(keyword.toLowerCase(Locale.ROOT), ACTIONS.keySet()),
          start);
    }
    SmtpMailet mailet = action.get();
    if (mailet instanceof SmtpDiscardHeader && selector.moment() != Moment.HEADER) {
      throw new BadSyntax("DISCARDHEADER needs a rule for a header name or for *", start);
    }
    mailet.read(text);
    text.expectEnd();
    return new SmtpRule(new Place(file, line.number()), line.text(), selector, matcher, mailet);
  }
}
