package org.jamespep.matchers.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;
import org.jspecify.annotations.Nullable;

/** Reads a whole number, where K, M and G multiply by powers of 1,024. */
public final class Amount {
  private static final Pattern AMOUNT = Pattern.compile("(?i)(\\d{1,18})\\s*(?:([kmg])(?:i?b)?)?");
  private static final long LARGEST = 1L << 42;

  private Amount() {}

  public static long parse(String text) throws BadSyntax {
    Matcher amount = AMOUNT.matcher(text);
    if (amount.matches()) {
      int shift = shiftOf(amount.group(2));
      long number = Long.parseLong(amount.group(1));
      if (number <= LARGEST >> shift) {
        return number << shift;
      }
    }
    throw new BadSyntax("expected a whole number, such as 500, 64K or 25M, not \"" + text + "\"");
  }

  /** Refuses a number outside the range, whose ends are included. */
  public static long parse(String text, long least, long most) throws BadSyntax {
    long number = parse(text);
    if (number < least || number > most) {
      throw new BadSyntax("expected a number from " + least + " to " + most + ", not " + text);
    }
    return number;
  }

  /** The power of two that K, M or G stands for. */
  @Internal
  public static int shiftOf(@Nullable String unit) {
    return unit == null ? 0 : 10 * ("kmg".indexOf(unit.toLowerCase(Locale.ROOT)) + 1);
  }
}
