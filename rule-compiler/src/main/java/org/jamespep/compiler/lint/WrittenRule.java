package org.jamespep.compiler.lint;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.syntax.Statement;
import org.jamespep.compiler.syntax.Term;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.PepMatcher;

/** A rule as it was written, beside what it compiled to. */
record WrittenRule(Step.Pair pair, Statement.Rule statement, Map<Term, PepMatcher> matchers) {
  /** Empty for a command or an assignment. */
  static Optional<WrittenRule> of(Step.Pair pair) {
    return Offsets.rule(pair)
        .map(
            rule -> {
              Iterator<PepMatcher> compiled = pair.matcher().plainTerms().iterator();
              Map<Term, PepMatcher> matchers = new HashMap<>();
              rule.condition().plainTerms().forEach(term -> matchers.put(term, compiled.next()));
              return new WrittenRule(pair, rule, matchers);
            });
  }

  Term condition() {
    return statement.condition();
  }

  PepMatcher matcher(Term plain) {
    return Objects.requireNonNull(matchers.get(plain));
  }

  /** From the left. */
  List<PlacedTest> tests() {
    return tests(condition(), List.of()).toList();
  }

  private Stream<PlacedTest> tests(Term term, List<Term.Joined> around) {
    if (term instanceof Term.Joined joined) {
      List<Term.Joined> inside = Stream.concat(Stream.of(joined), around.stream()).toList();
      return joined.terms().stream().flatMap(each -> tests(each, inside));
    }
    return term instanceof Term.Test test
        ? Stream.of(new PlacedTest(pair, test, (FieldTest) matcher(test), around))
        : Stream.empty();
  }
}
