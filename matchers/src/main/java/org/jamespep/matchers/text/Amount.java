package org.jamespep.matchers.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;

/** Reads a whole number, where K, M and G multiply by powers of 1,024. */
public final class Amount {
  private static final Pattern AMOUNT = Pattern.compile("(?i)(\\d{1,18})\\s*(?:([kmg])(?:i?b)?)?");
  private static final long LARGEST = 1L << 42;

  private Amount() {}

  public static long parse(String text) throws BadSyntax {
    Matcher amount = AMOUNT.matcher(text);
    if (amount.matches()) {
      String unit = amount.group(2);
      int shift = unit == null ? 0 : 10 * ("kmg".indexOf(unit.toLowerCase(Locale.ROOT)) + 1);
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
}
