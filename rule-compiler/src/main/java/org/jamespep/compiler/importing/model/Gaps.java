package org.jamespep.compiler.importing.model;

import java.util.HashSet;
import java.util.Set;

/**
 * What the parts that are left out might have done. Later rules are narrowed by it, so that they
 * never drop or send mail that the original would not have.
 */
final class Gaps {
  /** Beyond this, a guard is too long to read, and all mail counts. */
  private static final int MAX_TERMS = 24;

  private final Set<String> changing;
  private final Set<String> unknownNames = new HashSet<>();
  private int firstLine;
  private Condition mayHaveStopped = Condition.FALSE;
  private Condition mayBePreserved = Condition.FALSE;

  /** Takes the names whose values change while the rules run. */
  Gaps(Set<String> changing) {
    this.changing = changing;
  }

  /** The line of the first gap that may have stopped or preserved mail. */
  int firstLine() {
    return firstLine;
  }

  void mayStop(Condition when, int line) {
    firstLine = firstLine == 0 ? line : firstLine;
    mayHaveStopped = widened(mayHaveStopped, when);
  }

  void mayPreserve(Condition when, int line) {
    firstLine = firstLine == 0 ? line : firstLine;
    mayBePreserved = widened(mayBePreserved, when);
  }

  void mayChange(Set<String> names) {
    unknownNames.addAll(names);
  }

  /** A condition that holds wherever either may, on any later line. */
  Condition widened(Condition before, Condition when) {
    Condition lasting =
        when.replacing(term -> Nodes.reads(term, changing) ? Condition.TRUE : term).possibly();
    Condition both = before.or(lasting);
    return both.plainTerms().count() > MAX_TERMS ? Condition.TRUE : both;
  }

  /** The mail of which it is sure that the original would act so too. */
  Condition allows(Impact impact) {
    Condition barred = impact.drops() || impact.sends() ? mayHaveStopped : Condition.FALSE;
    return (impact.drops() ? barred.or(mayBePreserved) : barred).not();
  }

  Condition withUnknownNames(Condition condition) {
    return condition.replacing(
        term ->
            Nodes.reads(term, unknownNames)
                ? new Condition.Unknown(
                    "it tests something that a line which is left out may have changed")
                : term);
  }

  boolean usesUnknownName(Node.Act act) {
    return Nodes.reads(act.parameters(), unknownNames);
  }
}
