package org.jamespep.matchers.regex;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Text;
import org.jspecify.annotations.Nullable;

/** Reads character classes: {@code [a-z]}, and the set arithmetic of {@code (?[ … ])}. */
final class ClassParser {
  /** Each costs time for every character tested, between two readings of the clock. */
  private static final int MAX_PARTS = 500;

  private final Cursor in;
  private final Escapes escapes;
  private final boolean unicodeClasses;
  private int parts;

  ClassParser(Cursor in, Escapes escapes, boolean unicodeClasses) {
    this.in = in;
    this.escapes = escapes;
    this.unicodeClasses = unicodeClasses;
  }

  CharSet bracketed(Flags flags) throws BadSyntax {
    if (atPosixName()) {
      throw in.error("a POSIX class goes inside a class, as in [[:digit:]]");
    }
    parts = 0;
    return bracketed(flags, flags.extendedInClasses());
  }

  private CharSet bracketed(Flags flags, boolean skipsBlanks) throws BadSyntax {
    int start = in.offset();
    in.expect("[");
    boolean negated = at("^", skipsBlanks) && in.take("^");
    List<CharSet.Range> ranges = new ArrayList<>();
    Set<CharSet> sets = new LinkedHashSet<>();
    for (boolean first = true; !at("]", skipsBlanks) || first; first = false) {
      if (in.peek() == Cursor.END) {
        throw new BadSyntax("this [ has no ]", start);
      }
      if (in.take(Escapes.NOTHING)) {
        continue;
      }
      CharSet set = namedSet(flags);
      if (set == null) {
        addRange(ranges, flags, skipsBlanks);
      } else if (atRangeHyphen(skipsBlanks)) {
        throw in.error("a range cannot start with a class; write \\- for a hyphen");
      } else {
        countPart();
        sets.add(set);
      }
    }
    in.expect("]");
    sets.add(CharSet.of(ranges, flags.caseBlind()));
    CharSet all = CharSet.union(sets);
    return negated ? all.negated() : all;
  }

  private boolean atRangeHyphen(boolean skipsBlanks) {
    int start = in.offset();
    boolean hyphen = in.take("-");
    if (skipsBlanks) {
      in.skipBlanks();
    }
    boolean range = hyphen && !in.at("]");
    in.moveTo(start);
    return range;
  }

  private void addRange(List<CharSet.Range> ranges, Flags flags, boolean skipsBlanks)
      throws BadSyntax {
    int start = in.offset();
    int low = escapes.character();
    int high = low;
    if (at("-", skipsBlanks) && in.take("-")) {
      if (at("]", skipsBlanks) || in.peek() == Cursor.END || in.at(Escapes.NOTHING)) {
        ranges.add(new CharSet.Range('-', '-'));
      } else if (namedSet(flags) != null) {
        throw new BadSyntax("a range cannot end with a class; write \\- for a hyphen", start);
      } else {
        high = escapes.character();
      }
    }
    if (high < low) {
      throw new BadSyntax("this range runs backwards", start);
    }
    ranges.add(new CharSet.Range(low, high));
    if (low == high) {
      // Composing turns a few characters into others, such as the ohm sign into omega.
      int[] composed = Text.of(Character.toString(low)).composed().codePoints().toArray();
      if (composed.length == 1 && composed[0] != low) {
        ranges.add(new CharSet.Range(composed[0], composed[0]));
      }
    }
  }

  /** Skips what has no meaning, and says whether {@code token} comes next, unquoted. */
  private boolean at(String token, boolean skipsBlanks) {
    while (!in.quoting()) {
      if (!skipsBlanks || !in.atOneOf(" \t")) {
        return in.at(token);
      }
      in.skipBlanks();
    }
    return false;
  }

  private @Nullable CharSet namedSet(Flags flags) throws BadSyntax {
    if (in.quoting()) {
      return null;
    }
    if (!atPosixName()) {
      return escapes.set(flags);
    }
    int start = in.offset();
    if (!in.take("[:")) {
      throw in.error("POSIX collating elements are not supported");
    }
    boolean negated = in.take("^");
    CharSet set = NamedSets.posix(in.until(":]"), unicodeClasses, flags.caseBlind(), start);
    return negated ? set.negated() : set;
  }

  private boolean atPosixName() throws BadSyntax {
    int start = in.offset();
    boolean found = false;
    if (in.take("[") && in.atOneOf(":.=")) {
      String mark = Character.toString(in.next());
      while (!found && in.peek() != Cursor.END && !in.at("]") && !in.at("[" + mark)) {
        found = in.at(mark + "]");
        if (!in.take("\\]") && !in.take("\\\\")) {
          in.next();
        }
      }
    }
    in.moveTo(start);
    return found;
  }

  /** Reads what is between {@code (?[} and {@code ])}. */
  CharSet extended(Flags flags) throws BadSyntax {
    parts = 0;
    return expression(flags);
  }

  private void countPart() throws BadSyntax {
    if (++parts > MAX_PARTS) {
      throw in.error("a class may combine at most " + MAX_PARTS + " other classes");
    }
  }

  private CharSet expression(Flags flags) throws BadSyntax {
    CharSet left = intersection(flags);
    int operators = 0;
    for (; in.atOneOf("+|-^"); operators++) {
      in.descend();
      int operator = in.next();
      CharSet a = left;
      CharSet b = intersection(flags);
      left =
          switch (operator) {
            case '-' -> new CharSet(c -> a.contains(c) && !b.contains(c));
            case '^' -> new CharSet(c -> a.contains(c) != b.contains(c));
            default -> CharSet.union(List.of(a, b));
          };
    }
    in.ascend(operators);
    return left;
  }

  private CharSet intersection(Flags flags) throws BadSyntax {
    List<CharSet> complements = new ArrayList<>();
    do {
      complements.add(operand(flags).negated());
      skipSpace();
    } while (in.take("&"));
    return CharSet.union(complements).negated();
  }

  private CharSet operand(Flags flags) throws BadSyntax {
    skipSpace();
    in.descend();
    countPart();
    CharSet set = namedSet(flags);
    if (set == null) {
      if (in.take("!")) {
        set = operand(flags).negated();
      } else if (in.take("(")) {
        set = expression(flags);
        in.expect(")");
      } else if (in.at("[")) {
        set = bracketed(flags, true);
      } else if (in.at("\\")) {
        set = CharSet.of(escapes.character(), flags.caseBlind());
      } else {
        throw in.error("expected a class or an escape");
      }
    }
    in.ascend(1);
    return set;
  }

  private void skipSpace() throws BadSyntax {
    while (!in.quoting() && NamedSets.space(false).contains(in.peek())) {
      in.next();
    }
    if (in.quoting()) {
      throw in.error("expected a class or an escape");
    }
  }
}
