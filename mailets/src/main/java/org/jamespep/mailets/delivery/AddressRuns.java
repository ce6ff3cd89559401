package org.jamespep.mailets.delivery;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.mailets.parts.Replacement;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;

/** Runs the rules once for each address that led to an account, and makes one outcome of them. */
@Internal
public final class AddressRuns {
  private AddressRuns() {}

  /** Each run has one {@code envelope-to}, and its own variables, score and limits. */
  public static void decide(Delivery whole, Consumer<Delivery> rules) {
    Scope scope = whole.scope();
    if (scope.envelopeTo().size() == 1) {
      rules.accept(whole);
      return;
    }
    Set<String> seen = new HashSet<>();
    List<Outcome> keeping = new ArrayList<>();
    List<Outcome> dropping = new ArrayList<>();
    for (Text given : scope.envelopeTo()) {
      if (seen.add(given.value().toLowerCase(Locale.ROOT))) {
        Scope one =
            new Scope(scope.arrival(), scope.account(), () -> List.of(given.value()), new Memory());
        Delivery run = new Delivery(one, whole.server());
        rules.accept(run);
        (run.outcome().kept() ? keeping : dropping).add(run.outcome());
      }
    }
    // The first storing run's effects must be the ones that stay: its changed parts refer to them.
    List<Outcome> storing =
        Stream.concat(keeping.stream(), dropping.stream().filter(Outcome::isStored)).toList();
    List<Outcome> all = Stream.concat(storing.stream(), dropping.stream()).distinct().toList();
    all.forEach(run -> addWork(run, whole));
    // Dropped mail is stored after all if an effect fails.
    shapeCopy(storing.isEmpty() ? dropping : storing, whole);
    folderOf(keeping, UnwantedFolders.on(whole.server())).ifPresent(whole.outcome()::keepIn);
    if (keeping.isEmpty()) {
      drop(dropping, whole.outcome());
    }
  }

  private static void addWork(Outcome run, Delivery whole) {
    Outcome outcome = whole.outcome();
    addNew(run.wanted(), outcome.wanted(), Outcome.Wanted::likeness, outcome::plan);
    addNew(run.fired(), outcome.fired(), rule -> rule, outcome::record);
    run.remarks().forEach(remark -> outcome.remark(remark.place(), remark.text()));
    BiConsumer<Place, String> report = run.hasFault() ? outcome::fail : outcome::noteUnread;
    run.problems().forEach(problem -> report.accept(problem.place(), problem.text()));
    if (run.inDoubt()) {
      whole.memory().doubt();
    }
  }

  private static void shapeCopy(List<Outcome> runs, Delivery whole) {
    Outcome outcome = whole.outcome();
    whole.memory().setScore(runs.get(0).score());
    for (Outcome run : runs) {
      // The first run that edits a header has its way.
      whole.memory().editHeaders(run.headerEdits().then(outcome.headerEdits()));
      run.withdrawn().forEach(outcome::withdraw);
    }
    for (Outcome run : runs) {
      addFiling(run, whole);
      addNew(
          run.insertions(),
          outcome.insertions(),
          header -> header,
          header -> outcome.insert(header.name(), header.value()));
    }
    runs.get(0).replacements().stream()
        .filter(change -> runs.stream().allMatch(run -> makes(run, change)))
        .forEach(outcome::replace);
  }

  /** A sender chooses the number of runs, so the limits hold for all of them together too. */
  private static void addFiling(Outcome run, Delivery whole) {
    try {
      whole.outcome().filing().addAll(run.filing(), whole.scope().limits());
    } catch (Refusal e) {
      whole.outcome().fail(whole.place(), "over all its addresses, there are " + e.getMessage());
    }
  }

  /**
   * The first that is named. Junk or trash is nearly a deletion, so every run must agree on that.
   */
  private static Optional<String> folderOf(List<Outcome> runs, UnwantedFolders folders) {
    List<String> named = runs.stream().flatMap(run -> run.folder().stream()).toList();
    List<String> others = named.stream().filter(name -> !folders.isUnwanted(name)).toList();
    return (others.isEmpty() && named.size() == runs.size() ? named : others).stream().findFirst();
  }

  private static boolean makes(Outcome run, Replacement change) {
    return run.replacements().stream()
        .anyMatch(
            own ->
                own.kind() == change.kind()
                    && own.part().headerStart() == change.part().headerStart());
  }

  private static void drop(List<Outcome> runs, Outcome outcome) {
    if (runs.stream().anyMatch(Outcome::isThrownAway)) {
      outcome.discard();
    } else {
      outcome.useUp();
    }
  }

  /** What one run does twice still happens twice. */
  private static <T> void addNew(
      List<T> items, List<T> earlier, Function<T, Object> key, Consumer<T> add) {
    Set<Object> known = earlier.stream().map(key).collect(Collectors.toSet());
    items.stream().filter(item -> !known.contains(key.apply(item))).forEach(add);
  }
}
