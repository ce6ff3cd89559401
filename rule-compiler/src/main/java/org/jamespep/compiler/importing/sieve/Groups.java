package org.jamespep.compiler.importing.sieve;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Follows the match variables through a script, to learn which tests they may come from. */
final class Groups {
  /** What becomes of the match variables as they are after a test has passed. */
  enum Use {
    NONE,
    /** The test sets them, and they may be read. */
    READ,
    /** The test leaves them as they were, and they may be read. */
    KEPT
  }

  /** Stands among the tests for the start of the script, where nothing has matched. */
  private static final Object START = new Object();

  private static final Pattern REFERENCE = Pattern.compile("\\$\\{\\d++}");

  /** The tests that may have passed since the variables were last surely set. */
  private record After(Set<Object> ifTrue, Set<Object> ifFalse) {}

  private final Set<Object> read = setOf();
  private final Set<Object> mayBeUnset = setOf();
  private final Set<Object> afterMatch = setOf();
  private boolean conditionHasMatched;

  Groups(List<Call> script) {
    if (script.stream().flatMap(Call::commands).anyMatch(Groups::readsAnywhere)) {
      block(script, setOf(START));
    }
  }

  Use useAfter(Call test) {
    return !read.contains(test) ? Use.NONE : sets(test) ? Use.READ : Use.KEPT;
  }

  boolean mayBeUnsetAt(Call test) {
    return mayBeUnset.contains(test);
  }

  /** Whether an earlier test of the same condition may set them. */
  boolean mayJustBeSetAt(Call test) {
    return afterMatch.contains(test);
  }

  private Set<Object> block(List<Call> commands, Set<Object> before) {
    Set<Object> now = before;
    Set<Object> untaken = before;
    Set<Object> taken = setOf();
    for (Call command : commands) {
      if (!command.name().equals("elsif") && !command.name().equals("else")) {
        untaken = now;
        taken = setOf();
      }
      note(command, now);
      conditionHasMatched = false;
      After test =
          command.tests().isEmpty()
              ? new After(untaken, command.name().equals("else") ? setOf() : untaken)
              : test(command.tests().get(0), untaken);
      if (command.block().isPresent()) {
        taken = union(taken, block(command.block().get(), test.ifTrue()));
        untaken = test.ifFalse();
        now = union(taken, untaken);
      }
    }
    return now;
  }

  private After test(Call test, Set<Object> before) {
    if (test.tests().isEmpty()) {
      note(test, before);
      if (conditionHasMatched) {
        afterMatch.add(test);
      }
      conditionHasMatched |= sets(test);
      return new After(sets(test) ? setOf(test) : union(before, setOf(test)), before);
    }
    boolean needsAll = !test.name().equals("anyof");
    Set<Object> goingOn = before;
    Set<Object> settled = setOf();
    for (Call inner : test.tests()) {
      After after = test(inner, goingOn);
      goingOn = needsAll ? after.ifTrue() : after.ifFalse();
      settled = union(settled, needsAll ? after.ifFalse() : after.ifTrue());
    }
    return test.name().equals("allof") ? new After(goingOn, settled) : new After(settled, goingOn);
  }

  private void note(Call call, Set<Object> before) {
    if (reads(call)) {
      read.addAll(before);
      if (before.contains(START)) {
        mayBeUnset.add(call);
      }
    }
  }

  private static boolean sets(Call test) {
    return !test.name().equals("body")
        && (test.arguments().contains(new Call.Tag("matches"))
            || test.arguments().contains(new Call.Tag("regex")));
  }

  private static boolean readsAnywhere(Call call) {
    return reads(call) || call.tests().stream().anyMatch(Groups::readsAnywhere);
  }

  private static boolean reads(Call call) {
    return call.arguments().stream()
        .anyMatch(
            argument ->
                argument instanceof Call.Strings strings
                    && strings.values().stream().anyMatch(REFERENCE.asPredicate()));
  }

  /** By identity, since two tests may be written alike. */
  private static Set<Object> setOf(Object... members) {
    Set<Object> set = Collections.newSetFromMap(new IdentityHashMap<>());
    Collections.addAll(set, members);
    return set;
  }

  private static Set<Object> union(Set<Object> one, Set<Object> other) {
    Set<Object> both = setOf();
    both.addAll(one);
    both.addAll(other);
    return both;
  }
}
