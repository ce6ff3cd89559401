package org.jamespep.matchers.text;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;

/** Reads a length of time: a number and a unit, as in {@code 10m} or {@code 10 minutes}. */
public final class Interval {
  private static final Pattern INTERVAL =
      Pattern.compile(
          "(?i)(\\d{1,6})\\h*(ms|[smhdw]|(?:millisecond|sec|second|min|minute|hour|day|week)s?)");

  private Interval() {}

  public static Duration parse(String text) throws BadSyntax {
    Matcher interval = INTERVAL.matcher(text);
    if (!interval.matches()) {
      throw new BadSyntax(
          "expected a number and a unit (ms, s, m, h, d or w), such as 10d or 10 days, not \""
              + text
              + "\"");
    }
    long number = Long.parseLong(interval.group(1));
    String unit = interval.group(2).toLowerCase(Locale.ROOT);
    return switch (unit.equals("ms") || unit.startsWith("milli") ? "ms" : unit.substring(0, 1)) {
      case "ms" -> Duration.ofMillis(number);
      case "s" -> Duration.ofSeconds(number);
      case "m" -> Duration.ofMinutes(number);
      case "h" -> Duration.ofHours(number);
      case "d" -> Duration.ofDays(number);
      default -> Duration.ofDays(7 * number);
    };
  }

  /** For time-outs and pauses, where nothing would mean for ever or never. */
  public static Duration positive(String text) throws BadSyntax {
    Duration interval = parse(text);
    if (interval.isZero()) {
      throw new BadSyntax("it must be longer than " + text);
    }
    return interval;
  }
}
