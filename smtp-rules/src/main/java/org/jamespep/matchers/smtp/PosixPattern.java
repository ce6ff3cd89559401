package org.jamespep.matchers.smtp;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.regex.Pcre;

/** Translates a POSIX regular expression into PCRE's syntax. */
final class PosixPattern {
  private static final Pattern BASIC_BOUNDS = Pattern.compile("([0-9]++,?[0-9]*+|,[0-9]++)\\\\\\}");
  private static final Pattern EXTENDED_BOUNDS = Pattern.compile("([0-9]++,?[0-9]*+|,[0-9]++)\\}");
  private static final Pattern BRACKET_NAME =
      Pattern.compile("\\[(?::[a-z]++:|\\.(.)\\.|=(.)=)\\]");

  private final String source;
  private final boolean extended;
  private final StringBuilder out = new StringBuilder();
  private final Deque<Integer> groups = new ArrayDeque<>();
  private int at;

  /** Where in the output the thing starts that a quantifier would repeat; -1 if there is none. */
  private int atom = -1;

  private boolean repeated;

  private PosixPattern(String source, boolean extended) {
    this.source = source;
    this.extended = extended;
  }

  static Pcre compile(String source, boolean extended, boolean ignoreCase) throws BadSyntax {
    return Pcre.compile(
        (ignoreCase ? "(?s)" : "(?s-i)") + new PosixPattern(source, extended).translate());
  }

  private String translate() throws BadSyntax {
    while (at < source.length()) {
      int c = next();
      if (c != '\\') {
        plain(c);
      } else if (at == source.length()) {
        throw new BadSyntax("it ends in a backslash");
      } else {
        escaped(next());
      }
    }
    if (!groups.isEmpty()) {
      throw new BadSyntax("a group is opened and never closed");
    }
    return out.toString();
  }

  private int next() {
    int c = source.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  private void plain(int c) throws BadSyntax {
    if (c == '.') {
      atom(".");
    } else if (c == '[') {
      atom(bracket());
    } else if (c == '^' && (extended || at == 1 || source.startsWith("\\(", at - 3))) {
      anchor("^");
    } else if (c == '$' && (extended || at == source.length() || source.startsWith("\\)", at))) {
      anchor("\\z");
    } else if (((c == '*' || c == '+') && (extended || atom >= 0)) || (c == '?' && extended)) {
      repeat(Character.toString(c));
    } else if (c == '|' && extended) {
      anchor("|");
    } else if (!extended || !structure(c)) {
      atom(literal(c));
    }
  }

  private void escaped(int c) throws BadSyntax {
    if (c >= '1' && c <= '9') {
      atom("\\g{" + (char) c + "}");
    } else if ("wWsSdDtnr".indexOf(c) >= 0) {
      atom("\\" + (char) c);
    } else if (c == 'b' || c == 'B') {
      anchor("\\" + (char) c);
    } else if (extended || !structure(c)) {
      atom(literal(c));
    }
  }

  /** Handles the characters that need a backslash in one syntax and none in the other. */
  private boolean structure(int c) throws BadSyntax {
    if (c == '(') {
      groups.push(out.length());
      anchor("(");
    } else if (c == ')') {
      if (groups.isEmpty()) {
        throw new BadSyntax("a group is closed that was never opened");
      }
      atom(")");
      atom = groups.pop();
    } else if (c == '{') {
      java.util.regex.Matcher bounds =
          (extended ? EXTENDED_BOUNDS : BASIC_BOUNDS).matcher(source).region(at, source.length());
      if (!bounds.lookingAt()) {
        if (extended) {
          return false;
        }
        throw new BadSyntax("\\{ must be followed by a count and \\}");
      }
      at = bounds.end();
      repeat((bounds.group(1).startsWith(",") ? "{0" : "{") + bounds.group(1) + "}");
    }
    return c == '(' || c == ')' || c == '{';
  }

  private void atom(String text) {
    atom = out.length();
    repeated = false;
    out.append(text);
  }

  private void anchor(String text) {
    atom = -1;
    out.append(text);
  }

  private void repeat(String quantifier) throws BadSyntax {
    if (atom < 0) {
      throw new BadSyntax(quantifier + " has nothing before it to repeat");
    }
    if (repeated) {
      // PCRE would take a second quantifier for "lazy" or "possessive".
      out.insert(atom, "(?:").append(')');
    }
    out.append(quantifier);
    repeated = true;
  }

  /** In brackets a backslash is an ordinary character, and so is a ] that comes first. */
  private String bracket() throws BadSyntax {
    StringBuilder set = new StringBuilder("[");
    if (source.startsWith("^", at)) {
      set.append((char) next());
    }
    int first = at;
    while (at < source.length() && (at == first || source.charAt(at) != ']')) {
      java.util.regex.Matcher name = BRACKET_NAME.matcher(source).region(at, source.length());
      if (name.lookingAt()) {
        String single = name.group(1) != null ? name.group(1) : name.group(2);
        set.append(single == null ? name.group() : literal(single.codePointAt(0)));
        at = name.end();
      } else {
        int c = next();
        set.append(c == '-' ? "-" : literal(c));
      }
    }
    if (at++ == source.length()) {
      throw new BadSyntax("a [ is never closed");
    }
    return set.append(']').toString();
  }

  private static String literal(int c) {
    return "\\x{" + Integer.toHexString(c) + "}";
  }
}
