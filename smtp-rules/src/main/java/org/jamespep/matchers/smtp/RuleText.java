package org.jamespep.matchers.smtp;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Excerpt;

/** A place in the line of an SMTP rule. Every method first passes over white space. */
public final class RuleText {
  private final String line;
  private int at;

  public RuleText(String line) {
    this.line = line;
  }

  /** Where the next token starts. */
  public int offset() {
    while (at < line.length() && (line.charAt(at) <= ' ' || line.charAt(at) == '\u00a0')) {
      at++;
    }
    return at;
  }

  /** A comment counts as the end. */
  public boolean atEnd() {
    return offset() == line.length() || sees("#");
  }

  public boolean sees(String symbol) {
    return line.startsWith(symbol, offset());
  }

  public boolean take(String symbol) {
    boolean found = sees(symbol);
    at += found ? symbol.length() : 0;
    return found;
  }

  /** Takes a whole word, in any case. */
  public boolean takeWord(String word) {
    int end = offset() + word.length();
    boolean found =
        line.regionMatches(true, at, word, 0, word.length())
            && (end == line.length()
                || !(Character.isLetterOrDigit(line.charAt(end)) || line.charAt(end) == '_'));
    at = found ? end : at;
    return found;
  }

  public Optional<String> take(Pattern token) {
    java.util.regex.Matcher found = token.matcher(line).region(offset(), line.length());
    if (!found.lookingAt()) {
      return Optional.empty();
    }
    at = found.end();
    return Optional.of(found.group());
  }

  String takeUntil(char stop) {
    int start = offset();
    int end = line.indexOf(stop, start);
    at = end < 0 ? line.length() : end;
    return line.substring(start, at).strip();
  }

  /** Takes a quoted string, in which only a backslash and a quote are escaped. */
  public String string() throws BadSyntax {
    int start = offset();
    if (!take("\"")) {
      throw expected("a string in double quotes");
    }
    StringBuilder out = new StringBuilder();
    while (at < line.length() && line.charAt(at) != '"') {
      if (line.startsWith("\\\\", at) || line.startsWith("\\\"", at)) {
        at++;
      }
      out.append(line.charAt(at++));
    }
    if (at == line.length()) {
      throw new BadSyntax("this string has no closing quote", start);
    }
    at++;
    return out.toString();
  }

  public void expectEnd() throws BadSyntax {
    if (!atEnd()) {
      throw expected("the end of the rule");
    }
  }

  public BadSyntax expected(String what) {
    String found =
        offset() == line.length()
            ? "the end of the line"
            : "\"" + Excerpt.of(line.substring(at).split("\\s", 2)[0], 30) + "\"";
    return new BadSyntax("expected " + what + ", but found " + found, at);
  }
}
