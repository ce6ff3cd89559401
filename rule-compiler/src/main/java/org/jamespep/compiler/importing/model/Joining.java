package org.jamespep.compiler.importing.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Joins conditions into the plainest that says the same. The order of the tests stays. */
final class Joining {
  private Joining() {}

  static Condition of(boolean needsAll, List<Condition> terms) {
    Condition settled = needsAll ? Condition.FALSE : Condition.TRUE;
    Set<Condition> flat = new LinkedHashSet<>();
    for (Condition term : terms) {
      if (term instanceof Condition.Joined inner && inner.needsAll() == needsAll) {
        flat.addAll(inner.terms());
      } else {
        flat.add(term);
      }
    }
    boolean hasOpposites =
        flat.stream().anyMatch(term -> term instanceof Condition.Test && flat.contains(term.not()));
    if (hasOpposites || flat.contains(settled)) {
      return settled;
    }
    List<Condition> joined = withKeysTogether(needsAll, flat);
    return joined.size() == 1 ? joined.get(0) : new Condition.Joined(needsAll, joined);
  }

  /** Neighbours such as {@code x is "a" or x is "b"} become one test. */
  private static List<Condition> withKeysTogether(boolean needsAll, Set<Condition> terms) {
    List<Condition> result = new ArrayList<>();
    Condition.Test first = null;
    Set<Phrase> keys = new LinkedHashSet<>();
    for (Condition term : terms) {
      if (first != null && !(term instanceof Condition.Test test && isLike(first, test))) {
        result.add(withKeys(first, keys));
        first = null;
        keys.clear();
      }
      if (term instanceof Condition.Test test && test.negated() == needsAll) {
        first = test;
        keys.addAll(test.keys());
      } else {
        result.add(term);
      }
    }
    if (first != null) {
      result.add(withKeys(first, keys));
    }
    return List.copyOf(result);
  }

  private static boolean isLike(Condition.Test one, Condition.Test other) {
    return one.negated() == other.negated()
        && one.name() == other.name()
        && one.fields().equals(other.fields());
  }

  private static Condition withKeys(Condition.Test test, Set<Phrase> keys) {
    return new Condition.Test(test.negated(), test.fields(), test.name(), List.copyOf(keys));
  }
}
