package org.jamespep.matchers;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Word;
import org.jamespep.matchers.text.Words;

/** {@code daterange}: today is one of the days from the first date to the last. */
public final class DateRange extends PepMatcher {
  private static final Pattern DATE =
      Pattern.compile("(\\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])");

  private LocalDate first = LocalDate.MIN;
  private LocalDate last = LocalDate.MAX;

  @Override
  public void read(Words condition) throws BadSyntax {
    if (!condition.atEnd()) {
      first = date(condition.next("the first date"));
      last = date(condition.next("the last date"));
    }
  }

  /** Whether the range ends before it starts. */
  public boolean isEmpty() {
    return last.isBefore(first);
  }

  private static LocalDate date(Word word) throws BadSyntax {
    Matcher date = DATE.matcher(word.text());
    if (!date.matches()) {
      throw word.error(word + " is not a date written as YYYY-MM-DD");
    }
    YearMonth month =
        YearMonth.of(Integer.parseInt(date.group(1)), Integer.parseInt(date.group(2)));
    return month.atDay(Math.min(Integer.parseInt(date.group(3)), month.lengthOfMonth()));
  }

  @Override
  protected Verdict evaluate(Scope scope) {
    LocalDate today = scope.now().toLocalDate();
    return Verdict.of(!today.isBefore(first) && !today.isAfter(last));
  }

  @Override
  public boolean isNeverTrue() {
    return isEmpty() && !isNegated();
  }
}
