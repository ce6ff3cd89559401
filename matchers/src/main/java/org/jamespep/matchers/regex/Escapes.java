package org.jamespep.matchers.regex;

import org.jamespep.matchers.BadSyntax;
import org.jspecify.annotations.Nullable;

/** Reads the escapes that mean the same inside and outside a class. */
final class Escapes {
  /**
   * Opens the one escape that counts even inside {@code \Q…\E}, so that quoted text can go there.
   */
  static final String CODE_POINT = "\\N{U+";

  /** Quoted empty text, which still keeps its neighbours apart. */
  static final String NOTHING = CODE_POINT + "}";

  private final Cursor in;
  private final boolean unicodeClasses;
  private boolean sawCr;

  Escapes(Cursor in, boolean unicodeClasses) {
    this.in = in;
    this.unicodeClasses = unicodeClasses;
  }

  boolean sawCr() {
    return sawCr;
  }

  /** Takes an escape such as {@code \d} or {@code \p{L}}, if one comes next. */
  @Nullable CharSet set(Flags flags) throws BadSyntax {
    int start = in.offset();
    if (!in.take("\\") || !in.atOneOf("dDsSwWhHvVpP")) {
      in.moveTo(start);
      return null;
    }
    int letter = in.next();
    CharSet set =
        switch (Character.toLowerCase(letter)) {
          case 'd' -> NamedSets.digit(unicodeClasses);
          case 's' -> NamedSets.space(unicodeClasses);
          case 'w' -> NamedSets.word(unicodeClasses);
          case 'h' -> NamedSets.HORIZONTAL_SPACE;
          case 'v' -> NamedSets.VERTICAL_SPACE;
          default ->
              UnicodeProperties.named(
                  in.take("{") ? in.until("}") : Character.toString(in.next()),
                  flags.caseBlind(),
                  start);
        };
    return Character.isUpperCase(letter) ? set.negated() : set;
  }

  /** Takes one character, whether plain, quoted or escaped. */
  int character() throws BadSyntax {
    int c;
    if (in.take(CODE_POINT)) {
      c = braced(16);
    } else {
      c = !in.quoting() && in.take("\\") ? escaped() : in.next();
    }
    sawCr |= c == '\r';
    return c;
  }

  private int escaped() throws BadSyntax {
    int start = in.offset() - 1;
    if (in.peek() == Cursor.END) {
      throw new BadSyntax("the regex ends with a backslash", start);
    }
    if (in.atOneOf("01234567")) {
      return in.number(8, 3);
    }
    int c = in.next();
    return switch (c) {
      case 'a' -> 7;
      case 'b' -> '\b';
      case 'e' -> 0x1b;
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'c' -> control();
      case 'o' -> {
        in.expect("{");
        yield braced(8);
      }
      case 'x' -> in.take("{") ? braced(16) : codePoint(in.number(16, 2));
      default -> {
        if (c < 0x80 && Character.isLetter(c)) {
          throw new BadSyntax("\\" + (char) c + " is not supported here", start);
        }
        yield c;
      }
    };
  }

  private int control() throws BadSyntax {
    if (in.peek() < ' ' || in.peek() > '~') {
      throw in.error("\\c needs a printable ASCII character");
    }
    return Character.toUpperCase(in.next()) ^ 0x40;
  }

  private int braced(int radix) throws BadSyntax {
    in.skipBlanks();
    int c = codePoint(in.number(radix, Integer.MAX_VALUE));
    in.skipBlanks();
    in.expect("}");
    return c;
  }

  private int codePoint(int c) throws BadSyntax {
    if (!Character.isValidCodePoint(c)) {
      throw in.error("expected the code of a Unicode character");
    }
    return c;
  }
}
