package org.jamespep.compiler.run;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.syntax.Statement;
import org.jamespep.compiler.syntax.Term;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.Composite;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.Verdict;
import org.jamespep.matchers.field.Field;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.Text;

/** Every line that a dry run reaches, and what came of it. */
public final class Trace {
  /** Only the deprecated {@link #of} uses this. */
  private static final ThreadLocal<Trace> RECORDING = new ThreadLocal<>();

  private static final int MOST_VALUES = 8;
  private static final int LONGEST_VALUE = 100;

  /** What came of a line. A command has no test, so it just ran. */
  public enum Result {
    TRUE,
    FALSE,
    COULD_NOT_TELL,
    SKIPPED,
    RAN,
    ERROR;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /**
   * A line that was reached.
   *
   * @param depth how many includes lead to it
   * @param values the first few that were tested, cut short
   * @param score after the line
   * @param terms empty unless its condition has several
   */
  public record Line(
      Place place,
      int depth,
      String source,
      Result result,
      List<String> values,
      long score,
      List<String> notes,
      List<Tested> terms) {
    public Line(
        Place place,
        int depth,
        String source,
        Result result,
        List<String> values,
        long score,
        List<String> notes) {
      this(place, depth, source, result, values, score, notes, List.of());
    }
  }

  /** One test of a compound condition. It is skipped if those before it have settled the matter. */
  @Internal
  public record Tested(String text, Result result, List<String> values) {}

  private final List<Line> lines = new ArrayList<>();
  private int problemsNoted;

  /** A trace for one run, which gets it in its options. */
  public Trace() {}

  public List<Line> lines() {
    return List.copyOf(lines);
  }

  /**
   * Follows the rules that this thread runs through the deprecated methods.
   *
   * @deprecated Pass a trace to the run.
   */
  @Deprecated
  public static List<Line> of(Runnable deciding) {
    Trace trace = new Trace();
    RECORDING.set(trace);
    try {
      deciding.run();
    } finally {
      RECORDING.remove();
    }
    return List.copyOf(trace.lines);
  }

  static Optional<Trace> implied() {
    return Optional.ofNullable(RECORDING.get());
  }

  /** Runs a rule's test, and adds its line. */
  Verdict test(Place place, int depth, Step.Pair pair, Scope scope) {
    if (!(pair.matcher() instanceof Composite composite)) {
      Verdict verdict = pair.matcher().test(scope);
      boolean command =
          pair.mailet().role() == PepMailet.Role.COMMAND && pair.matcher().isAlwaysTrue();
      reached(
          place,
          depth,
          pair,
          command ? Result.RAN : resultOf(verdict),
          valuesOf(pair.matcher(), verdict, scope),
          scope);
      return verdict;
    }
    List<Term> written =
        ((Statement.Rule) ChainCompiler.statementOf(pair)).condition().plainTerms();
    List<Tested> terms = new ArrayList<>();
    IdentityHashMap<PepMatcher, Integer> places = new IdentityHashMap<>();
    for (PepMatcher term : composite.plainTerms()) {
      places.put(term, terms.size());
      terms.add(new Tested(written.get(terms.size()).text(), Result.SKIPPED, List.of()));
    }
    Verdict verdict =
        composite.test(
            scope,
            (term, own) -> {
              int i = Objects.requireNonNull(places.get(term));
              terms.set(
                  i, new Tested(written.get(i).text(), resultOf(own), valuesOf(term, own, scope)));
            });
    reached(place, depth, pair, resultOf(verdict), List.of(), scope);
    lines.get(lines.size() - 1).terms().addAll(terms);
    return verdict;
  }

  void reached(Place place, int depth, Step step, Result result, List<String> values, Scope scope) {
    lines.add(
        new Line(
            place,
            depth,
            step.source().strip(),
            result,
            values,
            scope.memory().score(),
            new ArrayList<>(),
            new ArrayList<>()));
  }

  /** Adds to the latest line what its action did to the score, and its problems. */
  void acted(Outcome outcome) {
    if (lines.isEmpty()) {
      return;
    }
    Line line = lines.get(lines.size() - 1);
    if (outcome.score() != line.score()) {
      note("the score goes from " + line.score() + " to " + outcome.score());
      lines.set(
          lines.size() - 1,
          new Line(
              line.place(),
              line.depth(),
              line.source(),
              line.result(),
              line.values(),
              outcome.score(),
              line.notes(),
              line.terms()));
    }
    while (problemsNoted < outcome.problems().size()) {
      note(outcome.problems().get(problemsNoted++).text());
    }
  }

  void note(String text) {
    lines.get(lines.size() - 1).notes().add(text);
  }

  static Result resultOf(Verdict verdict) {
    return switch (verdict.truth()) {
      case TRUE -> Result.TRUE;
      case FALSE -> Result.FALSE;
      case UNKNOWN, UNREAD -> Result.COULD_NOT_TELL;
    };
  }

  /** The value that passed, or else those that were tried. */
  private static List<String> valuesOf(PepMatcher matcher, Verdict verdict, Scope scope) {
    if (!(matcher instanceof FieldTest test) || verdict.isUnknown()) {
      return List.of();
    }
    if (verdict.holds() && !test.isNegated()) {
      return List.of(Excerpt.of(verdict.detail(), LONGEST_VALUE));
    }
    List<Text> values = new ArrayList<>();
    for (Field field : test.fields().members()) {
      try {
        values.addAll(field.values(scope, test.form()));
      } catch (CannotTell ignored) {
        // Another field has settled the test.
      }
    }
    return values.stream()
        .map(value -> Excerpt.of(value.value(), LONGEST_VALUE))
        .distinct()
        .limit(MOST_VALUES)
        .toList();
  }
}
