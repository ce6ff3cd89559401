package org.jamespep.matchers.smtp;

import java.util.Locale;
import java.util.Set;
import org.jamespep.matchers.BadSyntax;

/**
 * What stands before a rule's colon.
 *
 * @param header in lower case; empty unless the rule is for one header
 */
public record RuleSelector(Moment moment, String header) {
  /** These describe a whole message, so their rules are no reason to read its body. */
  private static final Set<String> NEVER_IN_PARTS =
      Set.of(
          "bcc",
          "cc",
          "date",
          "errors-to",
          "from",
          "in-reply-to",
          "message-id",
          "precedence",
          "received",
          "references",
          "reply-to",
          "return-path",
          "sender",
          "subject",
          "to",
          "x-mailer",
          "x-originating-ip");

  /** Reads up to and including the colon. */
  public static RuleSelector read(RuleText text) throws BadSyntax {
    int start = text.offset();
    String name = text.takeUntil(':');
    if (!(name.isEmpty() || isHeaderName(name)) || !text.take(":")) {
      throw new BadSyntax(
          "a rule starts with a header name or one of * ^ < > @ . and then a colon", start);
    }
    return switch (name) {
      case "^" -> new RuleSelector(Moment.START, "");
      case "*" -> new RuleSelector(Moment.HEADER, "");
      case "" -> new RuleSelector(Moment.END_OF_HEADERS, "");
      case "@" -> new RuleSelector(Moment.END_OF_PART_HEADERS, "");
      case "<" -> new RuleSelector(Moment.LINK, "");
      case ">" -> new RuleSelector(Moment.BODY, "");
      case "." -> new RuleSelector(Moment.END, "");
      default -> new RuleSelector(Moment.HEADER, name.toLowerCase(Locale.ROOT));
    };
  }

  public static boolean isHeaderName(String name) {
    return !name.isEmpty()
        && name.chars().allMatch(c -> c > ' ' && c < 127 && c != ':' && c != '"');
  }

  /** Whether the rule can run at such a moment, given the right header. */
  public boolean covers(Moment other) {
    return other == Moment.PART_HEADER
        ? !header.isEmpty() && !NEVER_IN_PARTS.contains(header)
        : other == moment;
  }
}
