package org.jamespep.compiler.lint;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** What holds for no message that gets this far, since an earlier line has taken those away. */
final class TakenMail {
  private final Map<Object, Integer> lines = new HashMap<>();

  void add(Formula taken, int line) {
    lines.putIfAbsent(taken.key(), line);
    if (taken instanceof Formula.Junction any && !any.needsAll()) {
      any.parts().forEach(part -> add(part, line));
    }
  }

  /** The lines that between them take every message for which this holds, or else none. */
  SortedSet<Integer> takers(Formula formula) {
    SortedSet<Integer> takers = new TreeSet<>();
    Integer same = lines.get(formula.key());
    if (same != null) {
      takers.add(same);
    } else if (formula instanceof Formula.Junction junction) {
      for (Formula part : junction.parts()) {
        SortedSet<Integer> ofPart = takers(part);
        if (ofPart.isEmpty() != junction.needsAll()) {
          return ofPart;
        }
        takers.addAll(ofPart);
      }
    }
    return takers;
  }
}
