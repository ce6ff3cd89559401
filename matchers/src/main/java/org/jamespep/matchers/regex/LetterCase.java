package org.jamespep.matchers.regex;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Which characters are the same letter in another case, one character for one, as in PCRE. */
final class LetterCase {
  private static final int DOTTED_CAPITAL_I = 0x130;
  private static final int DOTLESS_SMALL_I = 0x131;
  private static final int END_OF_CASED_PLANES = 0x20000;
  private static final int[] NONE = {};

  /** By key, the other characters that have that key. */
  private static final int[][] OTHERS = others();

  private LetterCase() {}

  /** The same for all cases of a letter. */
  static int key(int c) {
    if (c < 0x80) {
      return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
    }
    if (c == DOTTED_CAPITAL_I || c == DOTLESS_SMALL_I) {
      return c;
    }
    return Character.toLowerCase(Character.toUpperCase(c));
  }

  static boolean anyCase(int c, IntPredicate test) {
    int key = key(c);
    if (key < OTHERS.length) {
      for (int other : OTHERS[key]) {
        if (test.test(other)) {
          return true;
        }
      }
    }
    return test.test(key);
  }

  private static int[][] others() {
    int[][] others = new int[END_OF_CASED_PLANES][];
    Arrays.fill(others, NONE);
    for (int c = 0; c < END_OF_CASED_PLANES; c++) {
      int key = key(c);
      if (key != c) {
        others[key] = Arrays.copyOf(others[key], others[key].length + 1);
        others[key][others[key].length - 1] = c;
      }
    }
    return others;
  }
}
