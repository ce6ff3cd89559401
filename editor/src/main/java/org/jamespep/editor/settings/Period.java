package org.jamespep.editor.settings;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jamespep.Internal;

/** The days of a vacation, with both ends. */
@Internal
public record Period(LocalDate first, LocalDate last) {
  public static final Period ALWAYS = new Period(LocalDate.EPOCH, LocalDate.of(9999, 12, 31));

  static final String RULE = "vacation if true " + Quoted.of(ReplyText.FILE);
  static final String LIFT = "daterange";

  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);

  static Optional<Period> on(String line) {
    String[] words = line.split(" ", -1);
    try {
      return words.length == 3 && words[0].equals(LIFT)
          ? Optional.of(new Period(LocalDate.parse(words[1]), LocalDate.parse(words[2])))
          : Optional.empty();
    } catch (DateTimeParseException writtenByHand) {
      return Optional.empty();
    }
  }

  public boolean hasFirst() {
    return !first.equals(ALWAYS.first);
  }

  public boolean hasLast() {
    return !last.equals(ALWAYS.last);
  }

  public List<String> lines() {
    return equals(ALWAYS) ? List.of(RULE) : List.of(LIFT + " " + first + " " + last, RULE, LIFT);
  }

  /** Such as "from 1 May 2024 until you end it". */
  public String inWords() {
    return (hasFirst() ? "from " + DAY.format(first) + " " : "")
        + (hasLast() ? "until " + DAY.format(last) : "until you end it");
  }
}
