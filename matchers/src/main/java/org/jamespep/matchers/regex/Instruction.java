package org.jamespep.matchers.regex;

/** One step for the {@link Machine}. Only the {@link Compiler} writes its fields. */
final class Instruction {
  static final int NONE = -1;

  enum Op {
    /** Takes {@code text}. */
    LITERAL,
    /** Takes a character of {@code set}. */
    ONE_OF,
    /** Takes {@code min} to {@code max} characters of {@code set}, as many as it can. */
    GREEDY_RUN,
    /** The same, but never gives any back. */
    POSSESSIVE_RUN,
    /** The same, but as few as it can. */
    LAZY_RUN,
    GRAPHEME,
    /** Takes the text of the group that starts at {@code register}. */
    BACKREFERENCE,
    /** Fails unless {@code anchor} holds. */
    ANCHOR,
    JUMP,
    /** Goes on, and to {@code target} if that fails. */
    FORK,
    FAIL,
    MATCH,
    /** Sets {@code register} to the position. */
    SAVE_POSITION,
    /** Moves to the position in {@code register}. */
    RESTORE_POSITION,
    /** Fails unless at the position in {@code register}. */
    CHECK_POSITION,
    /** Sets the group at {@code register} to run from where it was opened to here. */
    CLOSE_GROUP,
    /** Sets {@code register} to the height of the trail. */
    SAVE_HEIGHT,
    /** Drops the choices made since the height in {@code register}. */
    CUT,
    /** Steps back {@code max} characters, then fewer, down to {@code min}. */
    STEP_BACK,
    /** Sets the count in {@code register} to zero. */
    LOOP_START,
    /** Enters the loop's body, or leaves for {@code target}, preferring to enter. */
    GREEDY_LOOP,
    /** The same, preferring to leave. */
    LAZY_LOOP,
    /** Counts a turn and returns to {@code target}, unless an endless loop took nothing. */
    LOOP_END,
    /** Goes to {@code target} if the group at {@code register} is set. */
    IF_SET,
    /** Goes to {@code target} if the latest call was to {@code group}, or for 0, to any. */
    IF_IN_CALL,
    /** Runs {@code group}'s subroutine at {@code target}. */
    CALL,
    RETURN,
    /** Acts when backtracked into: fails back to the height in {@code register}, if it has one. */
    VERB
  }

  final Op op;
  int target = NONE;
  int register = NONE;
  int group;
  int min;
  int max;
  boolean caseBlind;
  String text = "";
  CharSet set = CharSet.ALL;
  Node.Anchor anchor = Node.Anchor.TEXT_START;
  Node.Verb.Kind verb = Node.Verb.Kind.FAIL;

  Instruction(Op op) {
    this.op = op;
  }
}
