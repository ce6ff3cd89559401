package org.jamespep.matchers.text;

import java.util.regex.Pattern;

/** Makes any text safe to show on one line of a log or a terminal. */
public final class Excerpt {
  private static final Pattern CONTROLS =
      Pattern.compile("[\\p{Cc}\\v\\u202a-\\u202e\\u2066-\\u2069]+");

  private Excerpt() {}

  public static String of(String text, int longest) {
    String shown = text;
    if (text.length() > longest) {
      int end = Character.isLowSurrogate(text.charAt(longest)) ? longest - 1 : longest;
      shown = text.substring(0, end) + "…";
    }
    return CONTROLS.matcher(shown).replaceAll(" ").strip();
  }
}
