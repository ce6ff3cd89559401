package org.jamespep.editor.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.syntax.Term;
import org.jamespep.compiler.syntax.WholeCondition;
import org.jamespep.editor.outline.FormRule.Then;
import org.jamespep.editor.outline.FormRule.When;
import org.jamespep.mailets.Mark;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.delivery.ImapFlags;
import org.jamespep.matchers.BadSyntax;

/** Turns compiled lines into the form, if it can hold all that they mean. */
final class RuleReader {
  /** The tests of the form, by the first word of each of their spellings. */
  private static final Map<String, List<Reading>> READINGS =
      Stream.of(FormField.values())
          .flatMap(
              field ->
                  field.tests().stream()
                      .flatMap(
                          test ->
                              test.spellings().stream().map(way -> new Reading(field, test, way))))
          .collect(Collectors.groupingBy(reading -> reading.spelling().firstWord()));

  private static final Map<String, FormAction> BY_KEYWORD =
      Stream.of(FormAction.values())
          .filter(action -> !action.marks())
          .collect(Collectors.toMap(FormAction::mailet, action -> action));

  private record Reading(FormField field, FormTest test, TestSpelling spelling) {}

  private RuleReader() {}

  /** The lines all have one condition. The rule has no name. */
  static Optional<FormRule> read(List<Line> lines) {
    if (lines.size() > RuleWriter.MAX_ACTIONS) {
      return Optional.empty();
    }
    List<Step.Pair> pairs = lines.stream().flatMap(line -> line.pair().stream()).toList();
    return lines
        .get(0)
        .rule()
        .flatMap(first -> actions(pairs).flatMap(actions -> rule(first.condition(), actions)));
  }

  private static Optional<FormRule> rule(Term condition, List<Then> actions) {
    if (condition instanceof Term.Whole whole
        && whole.name() == WholeCondition.TRUE
        && !whole.negated()) {
      return Optional.of(new FormRule("", true, List.of(), actions));
    }
    for (boolean needsAll : List.of(true, false)) {
      List<When> conditions = new ArrayList<>();
      if (collect(condition, needsAll, conditions)
          && conditions.size() <= RuleWriter.MAX_CONDITIONS) {
        return Optional.of(new FormRule("", needsAll, List.copyOf(conditions), actions));
      }
    }
    return Optional.empty();
  }

  /** Adds the term's tests. False if the form lacks one, or they are joined in the other way. */
  private static boolean collect(Term term, boolean needsAll, List<When> conditions) {
    List<Term> terms = List.of(term);
    boolean joinedByAnd = needsAll;
    if (term instanceof Term.Joined joined) {
      // "Not (a or b)" is "not a and not b".
      terms =
          joined.terms().stream().map(each -> joined.negated() ? each.negate("") : each).toList();
      joinedByAnd = joined.needsAll() != joined.negated();
    }
    int parts = 0;
    for (int i = 0; i < terms.size(); parts++) {
      int taken =
          terms.get(i) instanceof Term.Joined inner
              ? (collect(inner, needsAll, conditions) ? 1 : 0)
              : take(terms.subList(i, terms.size()), joinedByAnd, conditions);
      if (taken == 0) {
        return false;
      }
      i += taken;
    }
    return parts == 1 || joinedByAnd == needsAll;
  }

  /** Adds the test that the terms start with, and gives how many of them it has taken. */
  private static int take(List<Term> terms, boolean joinedByAnd, List<When> conditions) {
    String word =
        terms.get(0) instanceof Term.Test test
            ? test.fields().lowerCase()
            : ((Term.Whole) terms.get(0)).name().word();
    for (Reading reading : READINGS.getOrDefault(word, List.of())) {
      boolean negated = reading.test().isNegated();
      int length = reading.spelling().length();
      if (length > terms.size()
          || (length > 1 && joinedByAnd != negated)
          || terms.subList(0, length).stream().anyMatch(term -> term.negated() != negated)) {
        continue;
      }
      Optional<String> value = reading.spelling().read(terms).flatMap(reading.test().kind()::read);
      if (value.isPresent()) {
        conditions.add(new When(reading.field(), reading.test(), value.get()));
        return length;
      }
    }
    return 0;
  }

  private static Optional<List<Then>> actions(List<Step.Pair> lines) {
    List<Then> actions = new ArrayList<>();
    for (Step.Pair line : lines) {
      Optional<Then> then = action(line.mailet());
      boolean isLast = actions.size() == lines.size() - 1;
      // Of those that end the rules, only a forward can have more of the rule after it.
      if (then.isEmpty()
          || (line.mailet().continues()
              && (isLast || then.get().action().kind() != ValueKind.TARGET))
          || (!actions.isEmpty()
              && actions.get(actions.size() - 1).action().stops()
              && !then.get().action().stops())) {
        return Optional.empty();
      }
      actions.add(then.get());
    }
    try {
      Contradictions.checkActions(actions);
      return Optional.of(List.copyOf(actions));
    } catch (Unfit e) {
      return Optional.empty();
    }
  }

  private static Optional<Then> action(PepMailet mailet) {
    Optional<String> written =
        mailet.arguments().isEmpty() ? Optional.of("") : mailet.arguments().get(0).constant();
    if (mailet instanceof Mark) {
      return written.flatMap(RuleReader::mark);
    }
    return Optional.ofNullable(BY_KEYWORD.get(mailet.keyword()))
        .filter(action -> mailet.arguments().isEmpty() == (action.kind() == ValueKind.NONE))
        .flatMap(
            action -> written.flatMap(action.kind()::read).map(value -> new Then(action, value)));
  }

  private static Optional<Then> mark(String word) {
    try {
      String flag = ImapFlags.parse(word);
      for (FormAction action : List.of(FormAction.READ, FormAction.FLAG)) {
        if (flag.equals(ImapFlags.parse(action.flag()))) {
          return Optional.of(new Then(action, ""));
        }
      }
      return ValueKind.LABEL.read(flag).map(label -> new Then(FormAction.LABEL, label));
    } catch (BadSyntax e) {
      return Optional.empty();
    }
  }
}
