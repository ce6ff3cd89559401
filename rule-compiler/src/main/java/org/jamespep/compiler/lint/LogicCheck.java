package org.jamespep.compiler.lint;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jamespep.compiler.syntax.Term;
import org.jamespep.mailets.PartMailet;
import org.jamespep.matchers.Always;
import org.jamespep.matchers.FieldTest;

/** Finds the conditions, and the parts of them, that give one result whatever the message. */
final class LogicCheck {
  /** The search is exponential. Past either bound it says nothing. */
  private static final int MAX_TERMS = 100;

  private static final int MAX_COMPARISONS = 5000;

  private final WrittenRule rule;
  private final boolean namesMayRepeat;
  private final Findings findings;
  private int comparisons;

  LogicCheck(WrittenRule rule, boolean namesMayRepeat, Findings findings) {
    this.rule = rule;
    this.namesMayRepeat = namesMayRepeat;
    this.findings = findings;
  }

  void check() {
    if (rule.matchers().size() <= MAX_TERMS) {
      warnOfSmallest(rule.condition());
    }
  }

  private boolean warnOfSmallest(Term term) {
    if (!(term instanceof Term.Joined joined)) {
      return false;
    }
    boolean found = false;
    for (Term each : joined.terms()) {
      found |= warnOfSmallest(each);
    }
    return found || warnIfFixed(joined, false) || warnIfFixed(joined, true);
  }

  private boolean warnIfFixed(Term.Joined term, boolean oneFrom) {
    Clashes clashes =
        new Clashes(namesMayRepeat, rule.pair().mailet() instanceof PartMailet, oneFrom);
    boolean never = !mayGive(term, true, clashes);
    if (!never && mayGive(term, false, clashes)) {
      return false;
    }
    findings.warn(
        rule.pair(),
        Offsets.start(rule.pair(), term),
        (term.equals(rule.condition()) ? "this condition" : "this part of the condition")
            + (never ? " can never hold" : " always holds")
            + (oneFrom
                ? ", unless From names several addresses"
                : never ? ", as its tests rule each other out" : ", as its tests cover every case")
            + asRow(term));
    return true;
  }

  /** For one test that is repeated with the wrong joint, as in everyday speech. */
  private String asRow(Term.Joined term) {
    if (!(term.terms().get(0) instanceof Term.Test first)
        || first.negated() == term.needsAll()
        || !(rule.matcher(first) instanceof FieldTest test && Tests.comparesText(test))) {
      return "";
    }
    List<String> values = new ArrayList<>();
    for (Term each : term.terms()) {
      if (!(each instanceof Term.Test other)
          || other.name() != first.name()
          || other.negated() != first.negated()
          || !other.fields().text().equalsIgnoreCase(first.fields().text())) {
        return "";
      }
      values.add(Rewrite.quoted(other.value()));
    }
    return Rewrite.term(
        rule.pair(),
        term,
        Rewrite.spelled(first.fields(), first.name(), first.negated() != term.negated(), values));
  }

  private boolean mayGive(Term term, boolean result, Clashes clashes) {
    return mayHold(List.of(Formula.of(rule, term, result)), List.of(), clashes);
  }

  /** Whether all that is open may hold beside the claims that have been made. */
  private boolean mayHold(List<Formula> open, List<Formula.Claim> made, Clashes clashes) {
    comparisons += made.size() + 1;
    if (open.isEmpty() || comparisons > MAX_COMPARISONS) {
      return true;
    }
    List<Formula> rest = open.subList(1, open.size());
    if (open.get(0) instanceof Formula.Junction junction) {
      return junction.needsAll()
          ? mayHold(both(junction.parts(), rest), made, clashes)
          : junction.parts().stream()
              .anyMatch(part -> mayHold(both(List.of(part), rest), made, clashes));
    }
    Formula.Claim claim = (Formula.Claim) open.get(0);
    return (claim.passes() || !(claim.matcher() instanceof Always))
        && made.stream().noneMatch(earlier -> clashes.between(earlier, claim))
        && mayHold(rest, both(made, List.of(claim)), clashes);
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
