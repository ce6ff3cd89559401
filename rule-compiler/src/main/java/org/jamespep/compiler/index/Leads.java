package org.jamespep.compiler.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Step;
import org.jamespep.mailets.PartMailet;
import org.jamespep.matchers.And;
import org.jamespep.matchers.Clue;
import org.jamespep.matchers.Comparison;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.Or;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.field.HeaderField;

/**
 * Picks, for each step, tests of which one must be true for it to be. Of the terms of an {@code
 * and}, and the texts in a pattern, it takes the one that is likely to let the fewest steps
 * through.
 */
final class Leads {
  /** Most values pass a test that asks for no text in particular. */
  private static final int COST_OF_NO_TEXT = 32;

  /** Screening a later term may read what the plain chain would not, such as the body. */
  private static final int COST_OF_READING_AHEAD = 48;

  private record Key(List<String> fields, Object clue) {}

  /** A test, and the clue by which to screen it. */
  record Lead(Comparison test, Clue clue) {}

  private record Choice(List<Lead> leads, long cost) {}

  /** How many tests look for the same thing. */
  private final Map<Key, Integer> uses = new HashMap<>();

  Leads(List<Step> steps) {
    for (Step step : steps) {
      if (step instanceof Step.Pair pair) {
        for (PepMatcher term : pair.matcher().plainTerms()) {
          if (term instanceof Comparison test) {
            test.clues().stream()
                .flatMap(clue -> keysOf(test, clue))
                .forEach(key -> uses.merge(key, 1, Integer::sum));
          }
        }
      }
    }
  }

  /** With none, the step must always run, as a part rule does. */
  List<Lead> of(Step step) {
    return step instanceof Step.Pair pair && !(pair.mailet() instanceof PartMailet)
        ? choose(pair.matcher(), true).map(Choice::leads).orElse(List.of())
        : List.of();
  }

  static boolean readsHeadersAlone(FieldTest test) {
    return test.fields().members().stream().allMatch(HeaderField.class::isInstance);
  }

  private Optional<Choice> choose(PepMatcher matcher, boolean runsFirst) {
    if (matcher.isNegated()) {
      return Optional.empty();
    }
    if (matcher instanceof And all) {
      return cheapest(all.terms(), runsFirst);
    }
    if (matcher instanceof Or any) {
      return every(any.terms(), runsFirst);
    }
    return matcher instanceof Comparison test && (runsFirst || canReadAhead(test))
        ? test.clues().stream()
            .map(clue -> new Choice(List.of(new Lead(test, clue)), cost(test, clue, runsFirst)))
            .min(Comparator.comparingLong(Choice::cost))
        : Optional.empty();
  }

  private Optional<Choice> cheapest(List<PepMatcher> terms, boolean runsFirst) {
    return IntStream.range(0, terms.size())
        .mapToObj(i -> choose(terms.get(i), runsFirst && i == 0))
        .flatMap(Optional::stream)
        .min(Comparator.comparingLong(Choice::cost));
  }

  private Optional<Choice> every(List<PepMatcher> terms, boolean runsFirst) {
    List<Lead> leads = new ArrayList<>();
    long cost = 0;
    for (PepMatcher term : terms) {
      Optional<Choice> choice =
          choose(term, runsFirst && (leads.isEmpty() || readsSame(term, terms.get(0))));
      if (choice.isEmpty()) {
        return choice;
      }
      leads.addAll(choice.get().leads());
      cost += choice.get().cost();
    }
    return Optional.of(new Choice(leads, cost));
  }

  private static boolean readsSame(PepMatcher one, PepMatcher other) {
    return one instanceof FieldTest test
        && other instanceof FieldTest first
        && test.fields().source().equals(first.fields().source());
  }

  /** An earlier term may set the regex groups, and may be there to spare a look-up. */
  private static boolean canReadAhead(FieldTest test) {
    return test.fields().names().stream()
        .map(Fields::bare)
        .noneMatch(name -> name.equals("*") || Fields.isOnRequest(name));
  }

  private long cost(Comparison test, Clue clue, boolean runsFirst) {
    return keysOf(test, clue).mapToLong(key -> uses.getOrDefault(key, 1)).max().orElse(1)
        + (clue instanceof Clue.AnyOf || clue instanceof Clue.Within ? 0 : COST_OF_NO_TEXT)
        + (runsFirst || readsHeadersAlone(test) ? 0 : COST_OF_READING_AHEAD);
  }

  /** A number that passes one limit passes many, so all limits count as the same thing. */
  private static Stream<Key> keysOf(Comparison test, Clue clue) {
    Stream<?> sought =
        clue instanceof Clue.AnyOf any
            ? any.literals().stream()
            : Stream.of(clue instanceof Clue.Within ? clue : clue.getClass());
    return sought.map(each -> new Key(test.fields().names(), each));
  }
}
