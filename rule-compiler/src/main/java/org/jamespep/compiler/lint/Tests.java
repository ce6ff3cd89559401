package org.jamespep.compiler.lint;

import java.util.stream.Stream;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.IsIn;
import org.jamespep.matchers.Matches;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.ValueSyntax;
import org.jamespep.matchers.field.Fields;

/** The forms of test that say outright how much they take. */
final class Tests {
  private Tests() {}

  /** {@code matches *}, negated or not. */
  private static boolean matchesAny(PepMatcher test) {
    return test instanceof Matches matches && matches.value().source().matches("\\*++");
  }

  /** {@code true} or {@code matches *}. */
  static boolean takesEverything(PepMatcher test) {
    return test.isAlwaysTrue() || (matchesAny(test) && !test.isNegated());
  }

  /** That, or {@code exists}. */
  static boolean ignoresValue(FieldTest test) {
    return matchesAny(test) || test.valueSyntax() == ValueSyntax.NONE;
  }

  static boolean takesStrangers(PlacedTest placed) {
    return placed.test() instanceof IsIn && placed.isDenied();
  }

  /** The bare names in a condition's fields and references. */
  static Stream<String> namesRead(PepMatcher condition) {
    return condition.plainTerms().stream()
        .filter(FieldTest.class::isInstance)
        .map(FieldTest.class::cast)
        .flatMap(
            test -> Stream.concat(Stream.of(test.fields()), test.value().references().stream()))
        .flatMap(fields -> fields.names().stream())
        .map(Fields::bare);
  }

  /** {@code is} or {@code matches}. */
  static boolean comparesWhole(FieldTest test) {
    return test instanceof Matches || test.valueSyntax() == ValueSyntax.WHOLE_TEXT;
  }

  /** Those, {@code contains}, {@code begins} or {@code ends}. */
  static boolean comparesText(FieldTest test) {
    return comparesWhole(test)
        || test.valueSyntax() == ValueSyntax.INNER_TEXT
        || test.valueSyntax() == ValueSyntax.LEADING_TEXT
        || test.valueSyntax() == ValueSyntax.TRAILING_TEXT;
  }
}
