package org.jamespep.compiler.importing.sieve;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.compiler.importing.model.RegexQuote;
import org.jamespep.compiler.importing.model.Untranslatable;

/**
 * Writes PEP's regular expressions for one comparator and one kind of text.
 *
 * @param hasLines whether the text may have line breaks, which are nothing special in Sieve
 * @param isUnicode whether the case of every letter is ignored
 */
record Regexes(boolean heedsCase, boolean hasLines, boolean isUnicode) {
  private static final Pattern REPEAT = Pattern.compile("[*+?]|\\{(\\d*+)(,\\d*+)?}");
  private static final Pattern NAMED = Pattern.compile("\\[(?::([a-z]++):|\\.(.)\\.|=(.)=)]");

  static boolean hasCase(int character) {
    return Character.toLowerCase(character) != character
        || Character.toUpperCase(character) != character
        || Character.isLowerCase(character);
  }

  String options() {
    return hasLines ? (heedsCase ? "(?s-i)" : "(?s)") : (heedsCase ? "(?-i)" : "");
  }

  String end() {
    return hasLines ? "\\z" : "$";
  }

  /** Sieve ignores the case of ASCII letters alone. */
  String literal(String text) {
    String quoted = RegexQuote.of(text);
    return heedsCase
            || isUnicode
            || text.codePoints().noneMatch(each -> each >= 0x80 && hasCase(each))
        ? quoted
        : quoted.replaceAll("\\P{ASCII}++", "(?-i:$0)");
  }

  /** From POSIX's extended syntax, with the escapes that the GNU C library adds. */
  String fromPosix(String posix) throws Untranslatable {
    StringBuilder out = new StringBuilder(options());
    Deque<Integer> groups = new ArrayDeque<>();
    Matcher repeat = REPEAT.matcher(posix);
    int atom = -1;
    boolean repeated = false;
    int at = 0;
    while (at < posix.length()) {
      if (repeat.region(at, posix.length()).lookingAt()) {
        if (atom < 0) {
          throw invalid(posix);
        }
        // A second count repeats the first, where PEP would take it for lazy or possessive.
        if (repeated) {
          out.insert(atom, "(?:").append(')');
        }
        out.append(repeat.group().replace("{,", "{0,"));
        repeated = true;
        at = repeat.end();
        continue;
      }
      int next = posix.codePointAt(at);
      at += Character.charCount(next);
      atom = "(|^$".indexOf(next) < 0 ? out.length() : -1;
      repeated = false;
      switch (next) {
        case '(' -> {
          groups.push(out.length());
          out.append('(');
        }
        case ')' -> {
          out.append(groups.isEmpty() ? "\\)" : ")");
          atom = groups.isEmpty() ? atom : groups.pop();
        }
        case '|', '^', '.' -> out.appendCodePoint(next);
        case '$' -> out.append(end());
        case '[' -> at = bracket(posix, at, out);
        case '{' -> throw invalid(posix);
        case '\\' -> {
          if (at == posix.length()) {
            throw invalid(posix);
          }
          out.append(escape(posix.codePointAt(at)));
          at = posix.offsetByCodePoints(at, 1);
        }
        default -> out.append(literal(Character.toString(next)));
      }
    }
    return out.toString();
  }

  private String escape(int character) {
    return switch (character) {
      case 'w', 'W', 's', 'S', 'b', 'B' -> "\\" + (char) character;
      case '1', '2', '3', '4', '5', '6', '7', '8', '9' -> "(?:\\" + (char) character + ")";
      case '<' -> "\\b(?=\\w)";
      case '>' -> "\\b(?<=\\w)";
      case '`' -> "\\A";
      case '\'' -> "\\z";
      // Blind to case, the library puts all but an escaped letter in upper case, so \d fits
      // nothing.
      default ->
          !heedsCase && character >= 'a' && character <= 'z'
              ? "[^\\s\\S]"
              : literal(Character.toString(character));
    };
  }

  /** A backslash is an ordinary character here. Returns the index after the closing bracket. */
  private static int bracket(String posix, int start, StringBuilder out) throws Untranslatable {
    int first = posix.startsWith("^", start) ? start + 1 : start;
    out.append(first == start ? "[" : "[^");
    Matcher named = NAMED.matcher(posix);
    int at = first;
    while (at < posix.length()) {
      if (posix.charAt(at) == ']' && at > first) {
        out.append(']');
        return at + 1;
      }
      if (named.region(at, posix.length()).lookingAt()) {
        out.append(
            named.group(1) == null
                ? RegexQuote.of(posix.codePointAt(at + 2), "\\[]^-")
                : named.group());
        at = named.end();
      } else {
        out.append(RegexQuote.of(posix.codePointAt(at), at == first ? "\\[]:.=" : "\\["));
        at = posix.offsetByCodePoints(at, 1);
      }
    }
    throw invalid(posix);
  }

  private static Untranslatable invalid(String posix) {
    return new Untranslatable("\"" + posix + "\" is not a POSIX regular expression");
  }
}
