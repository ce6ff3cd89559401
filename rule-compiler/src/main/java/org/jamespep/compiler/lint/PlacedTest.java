package org.jamespep.compiler.lint;

import java.util.List;
import java.util.Optional;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.syntax.Term;
import org.jamespep.matchers.FieldTest;

/**
 * One test of a condition, with its place in the rule.
 *
 * @param around the terms that it is part of, the smallest first
 */
record PlacedTest(Step.Pair pair, Term.Test written, FieldTest test, List<Term.Joined> around) {
  int valueOffset() {
    return written.value().offset();
  }

  /** Counts each {@code not} before a bracket around it, as well as its own. */
  boolean isDenied() {
    return written.negated() != (around.stream().filter(Term::negated).count() % 2 == 1);
  }

  /** The term such as {@code subject is "a" or "b"}, if this is one of its values. */
  Optional<Term.Joined> row() {
    return around.stream()
        .findFirst()
        .filter(term -> sharesFields(term.terms().get(0)) && sharesFields(term.terms().get(1)));
  }

  private boolean sharesFields(Term other) {
    return other instanceof Term.Test sibling && sibling.fields().equals(written.fields());
  }
}
