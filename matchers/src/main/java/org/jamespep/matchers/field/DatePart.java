package org.jamespep.matchers.field;

import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jamespep.Internal;
import org.jamespep.matchers.text.Text;

/** The modifiers that yield a part of a date, in its own zone. The names are those of RFC 5260. */
@Internal
public enum DatePart {
  YEAR("uuuu"),
  MONTH("MM"),
  DAY("dd"),
  DATE("uuuu-MM-dd"),
  JULIAN("g"),
  HOUR("HH"),
  MINUTE("mm"),
  SECOND("ss"),
  TIME("HH:mm:ss"),
  ISO8601("uuuu-MM-dd'T'HH:mm:ssXXX"),
  STD11("EEE, dd MMM uuuu HH:mm:ss xx"),
  ZONE("xx"),
  WEEKDAY("e") {
    @Override
    String of(OffsetDateTime date) {
      return Integer.toString(date.getDayOfWeek().getValue() % 7);
    }
  };

  private final DateTimeFormatter format;

  DatePart(String pattern) {
    this.format = DateTimeFormatter.ofPattern(pattern, Locale.US);
  }

  String of(OffsetDateTime date) {
    return format.format(date);
  }

  Field of(Field field) {
    return (scope, form) -> Dates.in(field, scope).stream().map(date -> Text.of(of(date))).toList();
  }
}
