package org.jamespep.matchers;

import java.time.DayOfWeek;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Word;
import org.jamespep.matchers.text.Words;
import org.jspecify.annotations.Nullable;

/** {@code timeframe}: now is within one of the spans, as in {@code Wk 0900-1700, SaSu -}. */
public final class TimeFrame extends PepMatcher {
  private static final Pattern SPAN =
      Pattern.compile("(?i)\\h*+([a-z\\h]*+)(\\d{4})?\\h*+[-–]\\h*+(\\d{4})?\\h*+");
  private static final List<String> DAYS = List.of("mo", "tu", "we", "th", "fr", "sa", "su");

  /** Times are HHMM. A span that crosses midnight belongs to the day on which it starts. */
  private record Span(Set<DayOfWeek> days, int from, int to) {
    boolean includes(DayOfWeek day, int time) {
      return from <= to
          ? days.contains(day) && from <= time && time <= to
          : (days.contains(day) && time >= from) || (days.contains(day.minus(1)) && time <= to);
    }
  }

  private final List<Span> spans = new ArrayList<>();

  @Override
  public void read(Words condition) throws BadSyntax {
    Word all = condition.rest();
    int offset = all.offset();
    for (String text : all.text().isEmpty() ? new String[] {"-"} : all.text().split(",", -1)) {
      Matcher span = SPAN.matcher(text);
      if (!span.matches()) {
        throw new BadSyntax("expected days and a range of hours, such as Wk 0900-1700", offset);
      }
      spans.add(
          new Span(
              days(span.group(1), offset + span.start(1)),
              time(span.group(2), 0, offset + span.start(2)),
              time(span.group(3), 2359, offset + span.start(3))));
      offset += text.length() + 1;
    }
  }

  private static Set<DayOfWeek> days(String text, int offset) throws BadSyntax {
    String codes = text.replaceAll("\\h", "").toLowerCase(Locale.ROOT);
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    for (int i = 0; i < codes.length(); i += 2) {
      String code = codes.substring(i, Math.min(i + 2, codes.length()));
      if (DAYS.contains(code)) {
        days.add(DayOfWeek.of(DAYS.indexOf(code) + 1));
      } else if (code.equals("wk") || code.equals("al")) {
        days.addAll(
            EnumSet.range(
                DayOfWeek.MONDAY, code.equals("wk") ? DayOfWeek.FRIDAY : DayOfWeek.SUNDAY));
      } else {
        throw new BadSyntax("days are written Mo, Tu, We, Th, Fr, Sa, Su, Wk or Al", offset);
      }
    }
    return days.isEmpty() ? EnumSet.allOf(DayOfWeek.class) : days;
  }

  private static int time(@Nullable String digits, int otherwise, int offset) throws BadSyntax {
    int time = digits == null ? otherwise : Integer.parseInt(digits);
    if (time > 2400 || time % 100 > 59) {
      throw new BadSyntax(digits + " is not a time of day", offset);
    }
    return time;
  }

  @Override
  protected Verdict evaluate(Scope scope) {
    ZonedDateTime now = scope.now();
    int time = now.getHour() * 100 + now.getMinute();
    return Verdict.of(spans.stream().anyMatch(span -> span.includes(now.getDayOfWeek(), time)));
  }
}
