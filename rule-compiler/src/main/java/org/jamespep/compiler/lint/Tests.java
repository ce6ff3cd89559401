package org.jamespep.compiler.lint;

import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.IsIn;
import org.jamespep.matchers.Matches;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.ValueSyntax;

/** The forms of test that say outright how much they take. */
final class Tests {
  private Tests() {}

  /** {@code matches *}, negated or not. */
  static boolean matchesAny(PepMatcher test) {
    return test instanceof Matches matches && matches.value().source().matches("\\*++");
  }

  /** {@code true} or {@code matches *}. */
  static boolean takesEverything(PepMatcher test) {
    return test.isAlwaysTrue() || (matchesAny(test) && !test.isNegated());
  }

  static boolean takesStrangers(PepMatcher test) {
    return test instanceof IsIn && test.isNegated();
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
