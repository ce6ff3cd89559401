package org.jamespep.matchers.regex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/** An immutable set of code points that answers for ASCII from a bitmap. */
final class CharSet {
  static final CharSet ALL = new CharSet(c -> true);

  record Range(int low, int high) {}

  private final long below64;
  private final long below128;
  private final IntPredicate members;

  CharSet(IntPredicate members) {
    this(bitmap(members, 0), bitmap(members, 64), members);
  }

  private CharSet(long below64, long below128, IntPredicate members) {
    this.below64 = below64;
    this.below128 = below128;
    this.members = members;
  }

  private static long bitmap(IntPredicate members, int from) {
    long bits = 0;
    for (int i = 0; i < 64; i++) {
      bits |= members.test(from + i) ? 1L << i : 0;
    }
    return bits;
  }

  static CharSet of(int character, boolean caseBlind) {
    int key = LetterCase.key(character);
    return new CharSet(caseBlind ? c -> LetterCase.key(c) == key : c -> c == character);
  }

  /** Each two characters of {@code bounds} are the ends of a range. */
  static CharSet ranges(String bounds) {
    List<Range> ranges = new ArrayList<>();
    for (int i = 0; i < bounds.length(); i += 2) {
      ranges.add(new Range(bounds.charAt(i), bounds.charAt(i + 1)));
    }
    return of(ranges, false);
  }

  static CharSet of(List<Range> ranges, boolean caseBlind) {
    List<Range> sorted = ranges.stream().sorted(Comparator.comparingInt(Range::low)).toList();
    int[] edges = new int[2 * sorted.size()];
    int count = 0;
    for (Range range : sorted) {
      if (count > 0 && range.low() <= edges[count - 1]) {
        edges[count - 1] = Math.max(edges[count - 1], range.high() + 1);
      } else {
        edges[count++] = range.low();
        edges[count++] = range.high() + 1;
      }
    }
    int used = count;
    IntPredicate exact =
        c -> {
          int found = Arrays.binarySearch(edges, 0, used, c);
          return (found >= 0 ? found + 1 : -found - 1) % 2 == 1;
        };
    return new CharSet(caseBlind ? c -> LetterCase.anyCase(c, exact) : exact);
  }

  static CharSet union(Collection<CharSet> sets) {
    CharSet[] parts = sets.toArray(CharSet[]::new);
    if (parts.length == 1) {
      return parts[0];
    }
    long below64 = 0;
    long below128 = 0;
    for (CharSet part : parts) {
      below64 |= part.below64;
      below128 |= part.below128;
    }
    return new CharSet(
        below64,
        below128,
        c -> {
          for (CharSet part : parts) {
            if (part.members.test(c)) {
              return true;
            }
          }
          return false;
        });
  }

  CharSet negated() {
    return new CharSet(~below64, ~below128, members.negate());
  }

  /** This set and everything beyond ASCII, which is always quick to ask. */
  CharSet widened() {
    return new CharSet(below64, below128, c -> true);
  }

  boolean contains(int c) {
    if (c >= 128) {
      return members.test(c);
    }
    return c >= 0 && (((c < 64 ? below64 : below128) >>> c) & 1) != 0;
  }
}
