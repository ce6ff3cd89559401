package org.jamespep.matchers.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;

/** Reads a text as the collation i;ascii-numeric does (RFC 4790). */
@Internal
public final class WholeNumber {
  /** Stands for infinity. */
  public static final String LARGEST = "9".repeat(18);

  private static final Pattern DIGITS = Pattern.compile("(?=\\d)0*+(\\d*+)");

  private WholeNumber() {}

  /** Its leading digits without zeros in front, or {@link #LARGEST} if it has none. */
  public static String of(String text) {
    Matcher digits = DIGITS.matcher(text);
    if (!digits.lookingAt()) {
      return LARGEST;
    }
    return digits.group(1).isEmpty() ? "0" : digits.group(1);
  }
}
