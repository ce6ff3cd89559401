package org.jamespep.compiler.importing.procmail;

import java.util.List;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Untranslatable;

/** The weighted conditions of a recipe, which holds if their sum is above zero. */
final class Score {
  /** procmail stops counting at this sum, either way. */
  private static final double LIMIT = Integer.MAX_VALUE;

  private static final int MAX_TERMS = 500;
  private static final int MAX_STEPS = 1200;

  /** An exponent other than 0 makes further matches count too. */
  record Term(double weight, double exponent, Condition condition) {}

  private final List<Term> terms;
  private int steps;

  private Score(List<Term> terms) {
    this.terms = terms;
  }

  static Condition isPositive(List<Term> terms) throws Untranslatable {
    if (terms.stream().allMatch(term -> term.weight() > 0 && term.exponent() >= 0)) {
      return Condition.any(terms.stream().map(Term::condition).toList());
    }
    if (terms.stream().anyMatch(term -> term.exponent() != 0)) {
      throw new Untranslatable("its score depends on how often something matches");
    }
    return new Score(terms).from(0, 0);
  }

  private Condition from(int index, double sum) throws Untranslatable {
    if (++steps > MAX_STEPS || terms.size() > MAX_TERMS) {
      throw new Untranslatable("its score can be reached in too many ways");
    }
    List<Term> rest = terms.subList(index, terms.size());
    if (sum <= -LIMIT || sum + rest.stream().mapToDouble(t -> Math.max(0, t.weight())).sum() <= 0) {
      return Condition.FALSE;
    }
    if (sum >= LIMIT || sum + rest.stream().mapToDouble(t -> Math.min(0, t.weight())).sum() > 0) {
      return Condition.TRUE;
    }
    Term term = rest.get(0);
    Condition with = from(index + 1, sum + term.weight());
    Condition without = from(index + 1, sum);
    if (with.equals(without)) {
      return with;
    }
    return term.weight() > 0
        ? term.condition().and(with).or(without)
        : term.condition().not().and(without).or(with);
  }
}
