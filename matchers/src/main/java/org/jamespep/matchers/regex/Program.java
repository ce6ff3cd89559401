package org.jamespep.matchers.regex;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A compiled pattern, and what is known about where it can match. */
final class Program {
  /** Holds where on the trail the latest call is described, or NONE. */
  static final int CALL_REGISTER = 0;

  /** A group's registers are its start, its end, and where it was last opened. */
  static final int END = 1;

  static final int OPENED = 2;

  final Instruction[] code;
  final int groups;
  final int registers;
  final boolean crEndsLine;
  final CharSet word;
  final boolean anchored;
  final @Nullable CharSet first;

  /**
   * The set of an unbounded run that the pattern starts with. If a match fails from the start of
   * such a run, it fails from anywhere in it.
   */
  final @Nullable CharSet leadingRun;

  Program(Tree tree, List<Instruction> code, int registers) {
    this.code = code.toArray(Instruction[]::new);
    this.groups = tree.groups().count();
    this.registers = registers;
    this.crEndsLine = tree.settings().crEndsLine();
    this.word = NamedSets.word(tree.settings().unicodeClasses());
    this.first = tree.settings().skipsAhead() ? FirstCharacters.of(tree.root()) : null;
    Instruction lead =
        code.stream()
            .filter(step -> step.op != Instruction.Op.SAVE_POSITION)
            .findFirst()
            .orElseThrow();
    this.anchored = lead.op == Instruction.Op.ANCHOR && lead.anchor == Node.Anchor.TEXT_START;
    boolean startMatters =
        code.stream()
            .anyMatch(
                step ->
                    step.op == Instruction.Op.BACKREFERENCE
                        || step.op == Instruction.Op.VERB
                        || step.op == Instruction.Op.CHECK_POSITION);
    boolean run =
        lead.op == Instruction.Op.GREEDY_RUN
            || lead.op == Instruction.Op.LAZY_RUN
            || lead.op == Instruction.Op.POSSESSIVE_RUN;
    this.leadingRun = run && lead.max == Node.UNBOUNDED && !startMatters ? lead.set : null;
  }

  /** The first of a group's registers. */
  static int register(int group) {
    return 1 + 3 * group;
  }
}
