package org.jamespep.matchers.text;

import java.net.IDN;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.Internal;

/**
 * A text as its reader sees it, and so would type it in a rule: without invisible characters, with
 * plain apostrophes, and with domains in Unicode.
 */
@Internal
public final class Seen {
  private static final Pattern PUNYCODE =
      Pattern.compile("(?i)(?<![a-z0-9-])xn--[a-z0-9-]{1,59}+(?![a-z0-9-])");

  /** Decoding one is slow, and the sender chooses how many there are. */
  private static final int MOST_LABELS = 100;

  private Seen() {}

  public static String text(String text) {
    return withUnicodeDomains(Text.isAscii(text) ? text : rewrite(text, false));
  }

  /** Also with one space for each run of white space. */
  static String prose(String text) {
    return withUnicodeDomains(rewrite(text, true));
  }

  /**
   * The seen form of what a rule or a list looks for, if it has one of its own. One that looks for
   * nothing but invisible characters has none, or it would be found everywhere.
   */
  public static Optional<String> ofPattern(String pattern) {
    String seen = text(pattern);
    return seen.equals(pattern) || isNothing(seen) ? Optional.empty() : Optional.of(seen);
  }

  /** Whether it has nothing to see but stars. */
  public static boolean isNothing(String pattern) {
    return pattern.codePoints().allMatch(c -> c == '*' || Words.isBlank(c) || isInvisible(c));
  }

  private static String rewrite(String text, boolean joinSpaces) {
    StringBuilder seen = new StringBuilder(text.length());
    boolean afterSpace = false;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (isInvisible(c)) {
        continue;
      }
      boolean space = joinSpaces && Words.isBlank(c);
      if (!space) {
        seen.appendCodePoint(c == '’' || c == '‘' || c == 'ʼ' ? '\'' : c);
      } else if (!afterSpace) {
        seen.append(' ');
      }
      afterSpace = space;
    }
    return seen.toString();
  }

  /** Soft hyphens, zero-width spaces and joiners, and marks of direction. */
  private static boolean isInvisible(int c) {
    return c > 0x7f && (c == 0x34f || Character.getType(c) == Character.FORMAT);
  }

  private static String withUnicodeDomains(String text) {
    if (!text.contains("n--") && !text.contains("N--")) {
      return text;
    }
    StringBuilder decoded = new StringBuilder();
    int done = 0;
    java.util.regex.Matcher label = PUNYCODE.matcher(text);
    for (int count = 0; count < MOST_LABELS && label.find(); count++) {
      decoded.append(text, done, label.start());
      decoded.append(IDN.toUnicode(label.group(), IDN.ALLOW_UNASSIGNED));
      done = label.end();
    }
    return decoded.append(text, done, text.length()).toString();
  }
}
