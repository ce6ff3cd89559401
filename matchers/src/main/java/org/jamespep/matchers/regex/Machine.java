package org.jamespep.matchers.regex;

import static org.jamespep.matchers.regex.Instruction.NONE;
import static org.jamespep.matchers.regex.Program.CALL_REGISTER;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;

/** One search of one text: runs a {@link Program}, backtracking in the order that PCRE does. */
final class Machine {
  static final int STEPS_BETWEEN_CLOCK_READS = 4096;

  /** Beyond ASCII a set has no bitmap, and a large one can be slow to ask. */
  private static final int STEPS_BEYOND_ASCII = 16;

  private static final Pattern GRAPHEME = Pattern.compile("\\X");

  private final Program program;
  private final String text;
  private final long deadline;
  private final Trail trail;
  private int steps;
  private int pc;
  private int position;

  /** The earliest place for the next attempt, which verbs can move on. */
  private int nextStart;

  private Machine(Program program, String text, long deadline) {
    this.program = program;
    this.text = text;
    this.deadline = deadline;
    this.trail = new Trail(program.registers);
  }

  static Optional<List<String>> find(Program program, String text, long deadline)
      throws CannotTell {
    int start = candidate(program, text, 0);
    return start == NONE ? Optional.empty() : new Machine(program, text, deadline).search(start);
  }

  static void checkClock(long deadline) throws CannotTell {
    if (System.nanoTime() - deadline >= 0) {
      throw Budget.exhausted();
    }
  }

  /** The first place at or after {@code from} where a match might start, or NONE. */
  private static int candidate(Program program, String text, int from) {
    int last = program.anchored ? 0 : text.length();
    CharSet first = program.first;
    if (first == null) {
      return from <= last ? from : NONE;
    }
    for (int i = from; i <= last && i < text.length(); i++) {
      if (first.contains(text.charAt(i))) {
        return i;
      }
    }
    return NONE;
  }

  private Optional<List<String>> search(int from) throws CannotTell {
    for (int start = from; start != NONE; start = candidate(program, text, nextStart)) {
      nextStart = after(start);
      if (matchesFrom(start)) {
        return Optional.of(groups());
      }
      if (program.leadingRun != null) {
        position = start;
        takeRun(program.leadingRun, Node.UNBOUNDED);
        nextStart = after(position);
      }
      charge(1);
    }
    return Optional.empty();
  }

  private int after(int index) {
    return index + (index < text.length() ? Character.charCount(text.codePointAt(index)) : 1);
  }

  private int before(int index) {
    return index - Character.charCount(text.codePointBefore(index));
  }

  private List<String> groups() throws CannotTell {
    int[] bounds = new int[2 * (program.groups + 1)];
    for (int group = 0; group <= program.groups; group++) {
      bounds[2 * group] = trail.get(Program.register(group));
      bounds[2 * group + 1] = trail.get(Program.register(group) + Program.END);
    }
    if (bounds[0] > position) {
      throw new CannotTell("\\K moved the start of the match past its end");
    }
    bounds[1] = position;
    return new Captures(text, bounds);
  }

  private void charge(int cost) throws CannotTell {
    steps += cost;
    if (steps >= STEPS_BETWEEN_CLOCK_READS) {
      steps = 0;
      checkClock(deadline);
    }
  }

  private boolean matchesFrom(int start) throws CannotTell {
    pc = 0;
    position = start;
    trail.set(Program.register(0), start);
    while (program.code[pc].op != Instruction.Op.MATCH) {
      charge(1);
      if (!execute(pc++) && !backtrack()) {
        return false;
      }
    }
    return true;
  }

  private boolean execute(int index) throws CannotTell {
    Instruction step = program.code[index];
    switch (step.op) {
      case LITERAL -> {
        return take(step.text, 0, step.text.length(), step.caseBlind);
      }
      case ONE_OF -> {
        return take(step.set);
      }
      case GREEDY_RUN, POSSESSIVE_RUN, LAZY_RUN -> {
        return run(index, step);
      }
      case GRAPHEME -> {
        return takeGrapheme();
      }
      case BACKREFERENCE -> {
        int start = trail.get(step.register);
        return start != NONE
            && take(text, start, trail.get(step.register + Program.END), step.caseBlind);
      }
      case ANCHOR -> {
        return holds(step.anchor);
      }
      case CHECK_POSITION -> {
        return position == trail.get(step.register);
      }
      case STEP_BACK -> {
        return stepBack(index, step);
      }
      case FAIL, MATCH -> {
        return false;
      }
      case JUMP -> pc = step.target;
      case FORK, VERB -> trail.push(index, position, 0);
      case SAVE_POSITION -> trail.set(step.register, position);
      case RESTORE_POSITION -> position = trail.get(step.register);
      case CLOSE_GROUP -> {
        trail.set(step.register, trail.get(step.register + Program.OPENED));
        trail.set(step.register + Program.END, position);
      }
      case SAVE_HEIGHT -> trail.saveHeight(step.register);
      case CUT -> {
        charge(trail.height() - trail.get(step.register));
        trail.cut(trail.get(step.register));
      }
      case LOOP_START -> trail.set(step.register, 0);
      case GREEDY_LOOP, LAZY_LOOP -> enterOrLeaveLoop(index, step);
      case LOOP_END -> endTurn(step.target);
      case IF_SET -> pc = trail.get(step.register) != NONE ? step.target : pc;
      case IF_IN_CALL -> pc = inCall(step.group) ? step.target : pc;
      case CALL -> call(step);
      case RETURN -> returnFromCall();
    }
    return true;
  }

  /** Takes up the latest choice that has an option left, and says whether there was one. */
  private boolean backtrack() throws CannotTell {
    while (trail.height() > 0) {
      if (trail.pop()) {
        int entry = trail.height();
        position = trail.first(entry);
        if (resume(trail.tag(entry), trail.second(entry))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean resume(int index, int saved) throws CannotTell {
    Instruction step = program.code[index];
    pc = index + 1;
    switch (step.op) {
      case FORK, GREEDY_LOOP -> pc = step.target;
      case GREEDY_RUN -> {
        position = before(position);
        offerFewer(index, saved);
      }
      case LAZY_RUN, STEP_BACK -> {
        if (!take(step.set)) {
          return false;
        }
        offerMore(index, saved - 1);
      }
      case VERB -> {
        obey(step);
        return false;
      }
      default -> {
        // A lazy loop enters its body, which comes next.
      }
    }
    return true;
  }

  private boolean take(CharSet set) throws CannotTell {
    if (position == text.length()) {
      return false;
    }
    int c = text.codePointAt(position);
    charge(c < 0x80 ? 1 : STEPS_BEYOND_ASCII);
    if (!set.contains(c)) {
      return false;
    }
    position += Character.charCount(c);
    return true;
  }

  private boolean take(String source, int from, int to, boolean caseBlind) throws CannotTell {
    int i = from;
    while (i < to && position < text.length()) {
      int wanted = source.codePointAt(i);
      int found = text.codePointAt(position);
      if (wanted != found && !(caseBlind && LetterCase.key(wanted) == LetterCase.key(found))) {
        break;
      }
      i += Character.charCount(wanted);
      position += Character.charCount(found);
    }
    charge(i - from);
    return i >= to;
  }

  private int takeRun(CharSet set, int max) throws CannotTell {
    int taken = 0;
    while (taken < max && take(set)) {
      taken++;
    }
    return taken;
  }

  private boolean takeGrapheme() throws CannotTell {
    Matcher grapheme = GRAPHEME.matcher(text).region(position, text.length());
    if (!grapheme.lookingAt()) {
      return false;
    }
    charge(grapheme.end() - position);
    position = grapheme.end();
    return true;
  }

  private boolean run(int index, Instruction step) throws CannotTell {
    if (takeRun(step.set, step.min) < step.min) {
      return false;
    }
    if (step.op == Instruction.Op.LAZY_RUN) {
      offerMore(index, step.max - step.min);
      return true;
    }
    int floor = position;
    takeRun(step.set, step.max - step.min);
    if (step.op == Instruction.Op.GREEDY_RUN) {
      offerFewer(index, floor);
    }
    return true;
  }

  private void offerFewer(int index, int floor) throws CannotTell {
    if (position > floor) {
      trail.push(index, position, floor);
    }
  }

  private void offerMore(int index, int allowed) throws CannotTell {
    if (allowed > 0) {
      trail.push(index, position, allowed);
    }
  }

  private boolean stepBack(int index, Instruction step) throws CannotTell {
    int stepped = 0;
    for (; stepped < step.max && position > 0; stepped++) {
      position = before(position);
    }
    charge(stepped);
    offerMore(index, stepped - step.min);
    return stepped >= step.min;
  }

  private void enterOrLeaveLoop(int index, Instruction loop) throws CannotTell {
    int turns = trail.get(loop.register);
    if (turns == loop.max) {
      pc = loop.target;
    } else if (turns >= loop.min) {
      trail.push(index, position, 0);
      pc = loop.op == Instruction.Op.LAZY_LOOP ? loop.target : pc;
    }
  }

  private void endTurn(int top) throws CannotTell {
    Instruction loop = program.code[top];
    int turns = trail.get(loop.register) + 1;
    boolean endless = loop.max == Node.UNBOUNDED;
    if (endless && turns >= loop.min && position == trail.get(loop.register + 1)) {
      return;
    }
    // Beyond its minimum an endless loop has no use for the count, and changing it costs memory.
    trail.set(loop.register, endless ? Math.min(turns, loop.min) : turns);
    pc = top;
  }

  /** Pushes the group and the way back, then every register, to be restored on return. */
  private void call(Instruction step) throws CannotTell {
    int frame = trail.height();
    trail.pushData(step.group, pc);
    for (int register = 0; register < program.registers; register++) {
      trail.pushData(trail.get(register), 0);
    }
    charge(program.registers);
    trail.set(CALL_REGISTER, frame);
    pc = step.target;
  }

  private void returnFromCall() throws CannotTell {
    int frame = trail.get(CALL_REGISTER);
    pc = trail.second(frame);
    for (int register = 0; register < program.registers; register++) {
      // A \K in the subroutine outlasts it.
      if (register != Program.register(0)) {
        trail.set(register, trail.first(frame + 1 + register));
      }
    }
    charge(program.registers);
  }

  private boolean inCall(int group) {
    int frame = trail.get(CALL_REGISTER);
    return frame != NONE && (group == 0 || trail.first(frame) == group);
  }

  private void obey(Instruction step) throws CannotTell {
    int skipTo =
        step.verb == Node.Verb.Kind.SKIP && !step.text.isEmpty()
            ? markedPosition(step.text)
            : position;
    if (step.verb == Node.Verb.Kind.MARK || skipTo == NONE) {
      return;
    }
    if (step.register != NONE) {
      trail.unwindTo(trail.get(step.register));
      return;
    }
    trail.unwindTo(0);
    if (step.verb == Node.Verb.Kind.COMMIT) {
      nextStart = Integer.MAX_VALUE;
    } else if (step.verb == Node.Verb.Kind.SKIP) {
      nextStart = Math.max(nextStart, skipTo);
    }
  }

  private int markedPosition(String label) throws CannotTell {
    for (int entry = trail.height() - 1; entry >= 0; entry--) {
      charge(1);
      if (trail.tag(entry) >= 0) {
        Instruction step = program.code[trail.tag(entry)];
        if (step.verb == Node.Verb.Kind.MARK && step.text.equals(label)) {
          return trail.first(entry);
        }
      }
    }
    return NONE;
  }

  private boolean holds(Node.Anchor anchor) {
    return switch (anchor) {
      case TEXT_START -> position == 0;
      case TEXT_END -> position == text.length();
      case LAST_LINE_END -> position + lineEndLength(position) == text.length();
      case LINE_START ->
          position == 0 || (position < text.length() && lineEndLength(position - 1) == 1);
      case LINE_END -> position == text.length() || lineEndLength(position) > 0;
      case WORD_EDGE -> atWordEdge();
      case NOT_WORD_EDGE -> !atWordEdge();
    };
  }

  private int lineEndLength(int index) {
    if (program.crEndsLine && text.startsWith("\r", index)) {
      return text.startsWith("\n", index + 1) ? 2 : 1;
    }
    return text.startsWith("\n", index) ? 1 : 0;
  }

  private boolean atWordEdge() {
    boolean wordBefore = position > 0 && program.word.contains(text.codePointBefore(position));
    boolean wordAfter =
        position < text.length() && program.word.contains(text.codePointAt(position));
    return wordBefore != wordAfter;
  }
}
