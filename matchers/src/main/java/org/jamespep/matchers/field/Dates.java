package org.jamespep.matchers.field;

import java.io.StringReader;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.james.mime4j.dom.datetime.DateTime;
import org.apache.james.mime4j.field.datetime.parser.DateTimeParser;
import org.apache.james.mime4j.field.datetime.parser.ParseException;
import org.apache.james.mime4j.field.datetime.parser.TokenMgrError;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;

/** Reads dates as mail has them, and moves them between zones. */
@Internal
public final class Dates {
  /** RFC 5322 has no earlier year. */
  private static final int FIRST_YEAR = 1900;

  private static final int NANOS_PER_CHAR = 200;
  private static final Pattern OFFSET = Pattern.compile("utc([+-](?:0\\d|1[0-7])[0-5]\\d)");

  private Dates() {}

  static List<Text> now(Scope scope, Form form) {
    return List.of(Text.of(DatePart.STD11.of(scope.now().toOffsetDateTime())));
  }

  static Field inLocalZone(Field field) {
    return inZone(field, scope -> scope.now().getZone());
  }

  static Field inUtc(Field field) {
    return inZone(field, scope -> ZoneOffset.UTC);
  }

  /** The modifier for a keyword such as {@code utc+0530}. */
  static Optional<UnaryOperator<Field>> atOffset(String keyword) {
    Matcher offset = OFFSET.matcher(keyword);
    if (!offset.matches()) {
      return Optional.empty();
    }
    ZoneId zone = ZoneOffset.of(offset.group(1));
    return Optional.of(field -> inZone(field, scope -> zone));
  }

  private static Field inZone(Field field, Function<Scope, ZoneId> zone) {
    return (scope, form) ->
        in(field, scope).stream()
            .map(date -> date.atZoneSameInstant(zone.apply(scope)).toOffsetDateTime())
            .map(date -> Text.of(DatePart.STD11.of(date)))
            .toList();
  }

  /** Of those values that have one. A Received header has it after its last semicolon. */
  static List<OffsetDateTime> in(Field field, Scope scope) throws CannotTell {
    List<OffsetDateTime> dates = new ArrayList<>();
    for (Text value : field.values(scope, Form.RAW)) {
      String date = value.value().substring(value.value().lastIndexOf(';') + 1);
      scope.budget().charge((long) date.length() * NANOS_PER_CHAR);
      parse(date).ifPresent(dates::add);
    }
    return dates;
  }

  public static Optional<OffsetDateTime> parse(String text) {
    try {
      DateTime date = new DateTimeParser(new StringReader(text)).date_time();
      // Mime4J's own result would take the 31st of February for a day in March.
      OffsetDateTime checked =
          OffsetDateTime.of(
              date.getYear(),
              date.getMonth(),
              date.getDay(),
              date.getHour(),
              date.getMinute(),
              date.getSecond() == 60 ? 59 : date.getSecond(),
              0,
              ZoneOffset.ofHoursMinutes(date.getTimeZone() / 100, date.getTimeZone() % 100));
      return date.getYear() < FIRST_YEAR ? Optional.empty() : Optional.of(checked);
    } catch (ParseException | TokenMgrError | DateTimeException | IllegalArgumentException noDate) {
      return Optional.empty();
    }
  }
}
