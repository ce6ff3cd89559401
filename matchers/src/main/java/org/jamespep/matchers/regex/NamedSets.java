package org.jamespep.matchers.regex;

import static org.jamespep.matchers.regex.UnicodeProperties.categories;

import java.util.List;
import java.util.Map;
import org.jamespep.matchers.BadSyntax;

/** What {@code \d}, {@code [:alpha:]} and their kin stand for, with and without {@code (*UCP)}. */
final class NamedSets {
  static final CharSet HORIZONTAL_SPACE =
      CharSet.ranges(
          "\t\t  \u00a0\u00a0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000");
  static final CharSet VERTICAL_SPACE = CharSet.ranges("\n\r\u0085\u0085\u2028\u2029");
  static final CharSet NOT_LF = CharSet.ranges("\n\n").negated();
  static final CharSet NOT_CR_OR_LF = CharSet.ranges("\n\n\r\r").negated();

  private record Meanings(CharSet ascii, CharSet unicode) {
    Meanings(String asciiRanges, CharSet unicode) {
      this(CharSet.ranges(asciiRanges), unicode);
    }

    CharSet choose(boolean unicodeClasses) {
      return unicodeClasses ? unicode : ascii;
    }
  }

  private static final Meanings DIGIT = new Meanings("09", categories("nd"));
  private static final Meanings SPACE =
      new Meanings("\t\r  ", CharSet.union(List.of(HORIZONTAL_SPACE, VERTICAL_SPACE)));
  private static final Meanings WORD = new Meanings("09AZ__az", categories("l", "n", "mn", "pc"));
  private static final Meanings CASED = new Meanings("AZaz", categories("lu", "ll", "lt"));
  private static final CharSet PUNCTUATION = CharSet.ranges("!/:@[`{~");
  private static final CharSet VISIBLE = visible();
  private static final Map<String, Meanings> POSIX =
      Map.ofEntries(
          Map.entry("alnum", new Meanings("09AZaz", categories("l", "n"))),
          Map.entry("alpha", new Meanings("AZaz", categories("l"))),
          Map.entry("ascii", new Meanings("\0\177", CharSet.ranges("\0\177"))),
          Map.entry("blank", new Meanings("\t\t  ", HORIZONTAL_SPACE)),
          Map.entry("cntrl", new Meanings("\0\37\177\177", categories("cc"))),
          Map.entry("digit", DIGIT),
          Map.entry("graph", new Meanings("!~", VISIBLE)),
          Map.entry("lower", new Meanings("az", categories("ll"))),
          Map.entry(
              "print",
              new Meanings(
                  " ~",
                  CharSet.union(List.of(VISIBLE, categories("zs"), CharSet.of(0x180e, false))))),
          Map.entry(
              "punct",
              new Meanings(PUNCTUATION, CharSet.union(List.of(PUNCTUATION, categories("p"))))),
          Map.entry("space", SPACE),
          Map.entry("upper", new Meanings("AZ", categories("lu"))),
          Map.entry("word", WORD),
          Map.entry("xdigit", new Meanings("09AFaf", CharSet.ranges("09AFaf０９ＡＦａｆ"))));

  private NamedSets() {}

  private static CharSet visible() {
    CharSet marking = categories("l", "m", "n", "p", "s", "cf");
    CharSet invisible = CharSet.ranges("\u061c\u061c\u180e\u180e\u2066\u2069");
    return new CharSet(c -> marking.contains(c) && !invisible.contains(c));
  }

  static CharSet digit(boolean unicodeClasses) {
    return DIGIT.choose(unicodeClasses);
  }

  static CharSet space(boolean unicodeClasses) {
    return SPACE.choose(unicodeClasses);
  }

  static CharSet word(boolean unicodeClasses) {
    return WORD.choose(unicodeClasses);
  }

  static CharSet posix(String name, boolean unicodeClasses, boolean caseBlind, int offset)
      throws BadSyntax {
    boolean eitherCase = caseBlind && (name.equals("upper") || name.equals("lower"));
    Meanings meanings = eitherCase ? CASED : POSIX.get(name);
    if (meanings == null) {
      throw new BadSyntax("unknown POSIX class [:" + name + ":]", offset);
    }
    return meanings.choose(unicodeClasses);
  }
}
