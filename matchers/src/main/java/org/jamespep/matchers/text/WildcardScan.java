package org.jamespep.matchers.text;

import java.util.BitSet;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a text for the part of a {@link Wildcard} between its first and last literals. It
 * follows every position that the pattern could have reached, so it never backtracks.
 */
final class WildcardScan {
  /** Work that is too little to be worth timing. */
  static final int FREE_STEPS = 1 << 16;

  // A step is a char to match or one of these. The last three repeat, and may match nothing.
  private static final int DIGIT = -1;
  private static final int CHARACTER_START = -2;
  private static final int MORE_DIGITS = -3;
  private static final int CHARACTER_REST = -4;
  private static final int ANYTHING = -5;

  private final int[] steps;
  private final String text;

  /** The chars that folding added to a character, if it lengthened any. */
  private final @Nullable BitSet added;

  private final boolean[] reached;
  private int lowest;
  private int highest;

  WildcardScan(String[] literals, String wildcards, Text value) {
    this.steps = steps(literals, wildcards);
    this.text = value.folded();
    boolean lengthened = text.length() != value.composed().length();
    this.added = lengthened && wildcards.indexOf('?') >= 0 ? addedByFolding(value) : null;
    this.reached = new boolean[steps.length + 1];
  }

  private static int[] steps(String[] literals, String wildcards) {
    int size = 0;
    for (int i = 0; i < wildcards.length(); i++) {
      size += (i > 0 ? literals[i].length() : 0) + (wildcards.charAt(i) == '*' ? 1 : 2);
    }
    int[] steps = new int[size];
    int at = 0;
    for (int i = 0; i < wildcards.length(); i++) {
      for (int j = 0; i > 0 && j < literals[i].length(); j++) {
        steps[at++] = literals[i].charAt(j);
      }
      char wildcard = wildcards.charAt(i);
      if (wildcard == '*') {
        steps[at++] = ANYTHING;
      } else {
        steps[at++] = wildcard == '#' ? DIGIT : CHARACTER_START;
        steps[at++] = wildcard == '#' ? MORE_DIGITS : CHARACTER_REST;
      }
    }
    return steps;
  }

  private static BitSet addedByFolding(Text value) {
    BitSet added = new BitSet();
    StringBuilder folded = new StringBuilder();
    value
        .composed()
        .codePoints()
        .forEach(
            codePoint -> {
              int start = folded.length();
              Text.fold(codePoint, folded);
              added.set(start + 1, folded.length());
            });
    return added;
  }

  boolean matches(int from, int to, Budget budget) throws CannotTell {
    reached[0] = true;
    skipRepeats(from);
    long work = 0;
    long since = System.nanoTime();
    int at = from;
    while (at < to && lowest <= highest) {
      if (highest == lowest + 1
          && isAnything(lowest)
          && highest < steps.length
          && steps[highest] >= 0) {
        // Only a star is alive, and it waits for one char.
        at = text.indexOf(steps[highest], at);
        if (at < 0 || at >= to) {
          return false;
        }
      } else if (lowest == steps.length - 1 && isAnything(lowest)) {
        return true;
      }
      consume(at++);
      skipRepeats(at);
      work += highest - lowest + 1;
      if (work > FREE_STEPS) {
        long now = System.nanoTime();
        budget.spend(now - since);
        if (budget.remainingNanos() <= 0) {
          throw Budget.exhausted();
        }
        since = now;
        work = 0;
      }
    }
    return reached[steps.length];
  }

  private boolean isAnything(int step) {
    return steps[step] == ANYTHING;
  }

  private void consume(int at) {
    reached[steps.length] = false;
    for (int i = Math.min(highest, steps.length - 1); i >= lowest; i--) {
      if (reached[i]) {
        reached[i] = false;
        if (accepts(steps[i], at)) {
          reached[steps[i] <= MORE_DIGITS ? i : i + 1] = true;
        }
      }
    }
    highest = Math.min(highest + 1, steps.length);
    while (highest >= lowest && !reached[highest]) {
      highest--;
    }
    while (lowest <= highest && !reached[lowest]) {
      lowest++;
    }
  }

  private void skipRepeats(int at) {
    for (int i = lowest; i <= highest && i < steps.length; i++) {
      if (reached[i]
          && steps[i] <= MORE_DIGITS
          && (steps[i] != CHARACTER_REST || startsCharacter(at))) {
        reached[i + 1] = true;
        highest = Math.max(highest, i + 1);
        if (isAnything(i)) {
          lowest = i; // Whatever an earlier position could still match, this star matches too.
        }
      }
    }
  }

  private boolean accepts(int step, int at) {
    char c = text.charAt(at);
    return switch (step) {
      case ANYTHING -> true;
      case DIGIT, MORE_DIGITS -> c >= '0' && c <= '9';
      case CHARACTER_START -> startsCharacter(at);
      case CHARACTER_REST -> !startsCharacter(at);
      default -> c == step;
    };
  }

  private boolean startsCharacter(int at) {
    if (added != null) {
      return !added.get(at);
    }
    return at == 0
        || at == text.length()
        || !Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at));
  }
}
