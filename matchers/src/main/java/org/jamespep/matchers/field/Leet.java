package org.jamespep.matchers.field;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the marks and digits that stand in for letters back into those letters. */
final class Leet {
  /** Each entry is a letter and then its disguise. A longer disguise comes before its prefix. */
  private static final List<String> DRAWN =
      List.of(
          "w\\/\\/", "m|\\/|", "m/\\/\\", "n|\\|", "h|-|", "u|_|", "v\\/", "a/\\", "k|<", "l|_",
          "d|)", "o()", "x><");

  private static final String MARKS = "@4831|!¡0$57+€£¢";
  private static final String LETTERS = "aabeiiiiossttelc";

  private Leet() {}

  static String decode(String text) {
    StringBuilder plain = new StringBuilder(text.length());
    int i = 0;
    while (i < text.length()) {
      char character = text.charAt(i);
      String drawn = Character.isLetterOrDigit(character) ? null : drawnAt(text, i);
      if (drawn != null) {
        plain.append(drawn.charAt(0));
        i += drawn.length() - 1;
      } else {
        int mark = MARKS.indexOf(character);
        plain.append(mark < 0 ? character : LETTERS.charAt(mark));
        i++;
      }
    }
    return plain.toString();
  }

  private static @Nullable String drawnAt(String text, int index) {
    for (String entry : DRAWN) {
      if (text.regionMatches(index, entry, 1, entry.length() - 1)) {
        return entry;
      }
    }
    return null;
  }
}
