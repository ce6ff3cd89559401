package org.jamespep.compiler.syntax;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.NumberTest;
import org.jamespep.matchers.field.Age;
import org.jamespep.matchers.text.Word;
import org.jamespep.matchers.text.Words;

/** The word after the limit in a test of a size or an age. */
@Internal
public final class Sizes {
  private static final Set<String> FIELDS = Set.of("bytes", "size", "mailbox", "mailboxnew");
  private static final List<String> UNITS =
      List.of(
          "k",
          "m",
          "g",
          "kb",
          "mb",
          "gb",
          "kib",
          "mib",
          "gib",
          "bytes",
          "kilobyte",
          "kilobytes",
          "megabyte",
          "megabytes",
          "gigabyte",
          "gigabytes");
  private static final List<String> AGE_UNITS =
      List.of("seconds min minute minutes h hour hours d day days w week weeks".split(" ", -1));
  private static final Pattern LIKE_A_UNIT =
      Pattern.compile(
          "(?i)[kmgt](?:o|bs?|bytes?|bits?)|(?:meg|gig)s?|(?:kilo|m[eé]ga|giga|tera)(?:s|[bo]\\p{L}*+)?");

  private static final Pattern LONGER_THAN_WEEKS = Pattern.compile("(?i)(?:month|year)s?");

  /** Nobody means a larger number to have a unit. */
  private static final Pattern SMALL = Pattern.compile("\\d{1,4}(?:\\.\\d++)?");

  private Sizes() {}

  /** In {@code bytes > 10 MB}, the last word is no parameter of the action. */
  static Word withUnit(Word value, Word fields, Words words) {
    if (!value.quoted() && FIELDS.contains(fields.lowerCase())) {
      for (String unit : UNITS) {
        if (NumberTest.isNumber(value.text() + unit) && words.take(unit)) {
          return new Word(value.text() + unit, false, value.offset());
        }
      }
    }
    if (!value.quoted() && Age.isIn(fields.text()) && NumberTest.isNumber(value.text())) {
      for (String unit : AGE_UNITS) {
        if (words.take(unit)) {
          return new Word(value.text() + unit, false, value.offset());
        }
      }
    }
    return value;
  }

  /** The complaint, if a limit in bytes is followed by a word that is like a unit, or is stray. */
  public static Optional<BadSyntax> unknownUnit(
      Term condition, List<Word> parameters, Predicate<Word> isStray) {
    if (!(condition.last() instanceof Term.Test test) || parameters.isEmpty()) {
      return Optional.empty();
    }
    Word word = parameters.get(0);
    if (Age.isIn(test.fields().text())
        && !word.quoted()
        && LONGER_THAN_WEEKS.matcher(word.text()).matches()) {
      return Optional.of(word.error(Age.complaint(test.value().text() + " " + word.text())));
    }
    if (!FIELDS.contains(test.fields().lowerCase())
        || !SMALL.matcher(test.value().text()).matches()) {
      return Optional.empty();
    }
    return !word.quoted() && (LIKE_A_UNIT.matcher(word.text()).matches() || isStray.test(word))
        ? Optional.of(
            word.error(
                "\"%s\" is no unit, so the limit is read as %s bytes; the units are K, M and G"
                    .formatted(word.text(), test.value().text())))
        : Optional.empty();
  }
}
