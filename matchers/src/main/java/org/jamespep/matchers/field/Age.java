package org.jamespep.matchers.field;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.scope.Stored;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.Interval;
import org.jamespep.matchers.text.Text;

/** The value {@code age}, in seconds, and the limits that it is compared with. */
@Internal
public final class Age {
  public static final String NAME = "age";

  private Age() {}

  /** Whether the header list, as it is written, has the age with no modifier. */
  public static boolean isIn(String fields) {
    return Stream.of(fields.split(",", -1)).anyMatch(NAME::equalsIgnoreCase);
  }

  /** In seconds. Empty for {@code 30}, and for {@code 6m}, which may be minutes or months. */
  public static OptionalDouble limit(String text) {
    String limit = text.strip().toLowerCase(Locale.ROOT);
    if (limit.equals("0")) {
      return OptionalDouble.of(0);
    }
    try {
      return limit.endsWith("m")
          ? OptionalDouble.empty()
          : OptionalDouble.of((double) Interval.parse(limit).toSeconds());
    } catch (BadSyntax noInterval) {
      return OptionalDouble.empty();
    }
  }

  /** What to say of a text that is no {@link #limit}. */
  public static String complaint(String text) {
    return "\""
        + Excerpt.of(text, 80)
        + "\" is not an age; write one such as 90min, 12h, 30d or 2w";
  }

  static List<Text> values(Scope scope, Form form) throws CannotTell {
    return start(scope).stream()
        .map(start -> Text.of(Duration.between(start, scope.arrival().time()).toSeconds()))
        .toList();
  }

  /** Stored mail counts from its arrival, which a sender cannot choose as they can the Date. */
  private static Optional<Instant> start(Scope scope) throws CannotTell {
    if (scope.arrival().stored().isPresent()) {
      return scope.arrival().stored().map(Stored::arrived);
    }
    return scope.headers("date").stream()
        .findFirst()
        .flatMap(date -> Dates.parse(date.raw().value()))
        .map(OffsetDateTime::toInstant);
  }
}
