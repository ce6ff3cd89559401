package org.jamespep.matchers.text;

import java.util.Locale;
import org.jamespep.matchers.BadSyntax;

/**
 * A word or a quoted string of a rule.
 *
 * @param text as written, without its quotes; escapes are left for {@link Template}
 * @param offset where it starts in its line, from 0
 */
public record Word(String text, boolean quoted, int offset) {
  /** Quoting a keyword makes it a plain value. */
  public boolean is(String keyword) {
    return !quoted && text.equalsIgnoreCase(keyword);
  }

  public String lowerCase() {
    return text.toLowerCase(Locale.ROOT);
  }

  public BadSyntax error(String reason) {
    return new BadSyntax(reason, offset);
  }

  /** As it could be written in a rule. */
  @Override
  public String toString() {
    return quoted ? '"' + text + '"' : text;
  }
}
