package org.jamespep.compiler.lint;

import org.jamespep.matchers.IsIn;
import org.jamespep.matchers.Matches;
import org.jamespep.matchers.PepMatcher;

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
}
