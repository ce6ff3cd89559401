package org.jamespep.compiler.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.Step;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.delivery.Fired;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.mailets.delivery.Send;
import org.jamespep.matchers.text.Excerpt;

/** Adds up what a rule file does with many messages. */
public final class Replay {
  /** A line, and its rule or its problem. */
  public record Cause(String file, int line, String text) {
    private static Cause at(Place place, String text) {
      return new Cause(place.file(), place.line(), Excerpt.of(text.strip(), 200));
    }

    @Override
    public String toString() {
      return new Place(file, line) + ": " + text;
    }
  }

  /** How many messages a rule fired on, or a problem was met by. */
  public record Count(String file, int line, String text, long messages) {}

  /**
   * A message that two rule files treat differently.
   *
   * @param by what acted only under the new rules
   * @param wasBy what acted only under the old
   */
  public record Change(
      String message, String subject, String was, String now, List<Cause> by, List<Cause> wasBy) {}

  /** The totals. Outside programs rely on these fields. */
  public record Summary(
      long messages,
      Map<String, Long> fates,
      List<Count> hits,
      List<Cause> neverFired,
      List<Count> problems,
      List<Change> changes) {}

  private static final Comparator<Cause> BY_PLACE =
      Comparator.comparing(Cause::file).thenComparingInt(Cause::line);

  private final List<Cause> rules = new ArrayList<>();
  private final Map<Cause, Long> hits = new TreeMap<>(BY_PLACE);
  private final Map<Cause, Long> problems = new TreeMap<>(BY_PLACE);
  private final Map<String, Long> fates = new TreeMap<>();
  private final List<Change> changes = new ArrayList<>();
  private final Function<Outcome, List<Fired>> told;
  private long messages;

  /** Counts every rule that fires. */
  public Replay(String name, Chain chain) {
    this(name, chain, Outcome::fired);
  }

  /** Counts the rules that {@code told} gives, such as {@link Outcome#firedInWords}. */
  @Internal
  public Replay(String name, Chain chain, Function<Outcome, List<Fired>> told) {
    this.told = told;
    for (Step step : chain.steps()) {
      if (step instanceof Step.Pair pair && pair.mailet().role() != PepMailet.Role.COMMAND) {
        rules.add(Cause.at(new Place(name, pair.line()), pair.source()));
      }
    }
  }

  public void count(Outcome outcome) {
    messages++;
    fates.merge(fate(outcome), 1L, Long::sum);
    countOnce(firedIn(outcome), hits);
    countOnce(problemsIn(outcome), problems);
  }

  /** Notes the message if its fate has changed. */
  public void compare(String message, Supplier<String> subject, Outcome old, Outcome outcome) {
    if (!fate(old).equals(fate(outcome))) {
      changes.add(
          new Change(
              message,
              subject.get(),
              fate(old),
              fate(outcome),
              onlyIn(outcome, old),
              onlyIn(old, outcome)));
    }
  }

  public Summary summary() {
    return new Summary(
        messages,
        new TreeMap<>(fates),
        counts(hits),
        rules.stream().filter(rule -> !hits.containsKey(rule)).toList(),
        counts(problems),
        List.copyOf(changes));
  }

  private static void countOnce(List<Cause> causes, Map<Cause, Long> counts) {
    Set<Cause> places = new TreeSet<>(BY_PLACE);
    places.addAll(causes);
    places.forEach(cause -> counts.merge(cause, 1L, Long::sum));
  }

  private static List<Count> counts(Map<Cause, Long> counts) {
    List<Count> rows = new ArrayList<>();
    counts.forEach(
        (cause, count) -> rows.add(new Count(cause.file(), cause.line(), cause.text(), count)));
    return rows;
  }

  /** Where the message ends up, and what goes out because of it. */
  private static String fate(Outcome outcome) {
    Set<String> others = new TreeSet<>();
    for (Send send : outcome.sends()) {
      others.add(
          send.kind().label()
              + (send.kind() == Send.Kind.FORWARD ? " to " + String.join(" ", send.to()) : ""));
    }
    for (Fired rule : outcome.fired()) {
      if (rule.action().equals("save") && !rule.args().isEmpty()) {
        others.add("save to " + rule.args().get(0));
      }
    }
    return OutcomeStory.fate(outcome) + (others.isEmpty() ? "" : ", " + String.join(", ", others));
  }

  /** Rules are told apart by their text, since an edit moves the lines below it. */
  private List<Cause> onlyIn(Outcome one, Outcome other) {
    List<String> shared =
        causesIn(other).map(Cause::text).collect(Collectors.toCollection(ArrayList::new));
    List<Cause> only = new ArrayList<>();
    for (Cause cause : causesIn(one).toList()) {
      if (!shared.remove(cause.text())) {
        only.add(cause);
      }
    }
    // The same rules may have fired in another order, or with other variables.
    return only.isEmpty() && shared.isEmpty() ? causesIn(one).toList() : only;
  }

  private Stream<Cause> causesIn(Outcome outcome) {
    return Stream.concat(firedIn(outcome).stream(), problemsIn(outcome).stream());
  }

  private List<Cause> firedIn(Outcome outcome) {
    return told.apply(outcome).stream().map(rule -> Cause.at(rule.place(), rule.rule())).toList();
  }

  private static List<Cause> problemsIn(Outcome outcome) {
    return outcome.problems().stream()
        .map(problem -> Cause.at(problem.place(), problem.text()))
        .toList();
  }
}
