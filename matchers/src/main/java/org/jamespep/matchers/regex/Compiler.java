package org.jamespep.matchers.regex;

import static org.jamespep.matchers.regex.Instruction.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.regex.Instruction.Op;
import org.jamespep.matchers.regex.Node.Anchor;
import org.jamespep.matchers.regex.Node.Atomic;
import org.jamespep.matchers.regex.Node.Backreference;
import org.jamespep.matchers.regex.Node.Call;
import org.jamespep.matchers.regex.Node.Capture;
import org.jamespep.matchers.regex.Node.Choice;
import org.jamespep.matchers.regex.Node.Conditional;
import org.jamespep.matchers.regex.Node.Grapheme;
import org.jamespep.matchers.regex.Node.GroupName;
import org.jamespep.matchers.regex.Node.InCall;
import org.jamespep.matchers.regex.Node.IsSet;
import org.jamespep.matchers.regex.Node.LineFeed;
import org.jamespep.matchers.regex.Node.Literal;
import org.jamespep.matchers.regex.Node.Look;
import org.jamespep.matchers.regex.Node.OneOf;
import org.jamespep.matchers.regex.Node.Repeat;
import org.jamespep.matchers.regex.Node.ResetStart;
import org.jamespep.matchers.regex.Node.Sequence;
import org.jamespep.matchers.regex.Node.Verb;
import org.jspecify.annotations.Nullable;

/**
 * Turns a {@link Tree} into a {@link Program}. Repeats are counted, not unrolled, so a program's
 * size follows its pattern's. A group that is called gets a second copy, as a subroutine.
 */
final class Compiler {
  private static final int MAX_STEPS_PER_CHARACTER = 8;
  private static final int MAX_STEPS = 250_000;
  private static final CharSet CR = CharSet.of('\r', false);

  /**
   * The pattern, a subroutine or an assertion: what a verb's effect is confined to.
   *
   * @param barrier holds the height that (*COMMIT), (*PRUNE) and (*SKIP) fail back to, or is NONE
   * @param open the groups that (*ACCEPT) has to close
   * @param accepts the jumps that (*ACCEPT) makes to the scope's end
   */
  private record Scope(
      int barrier, boolean assertion, Deque<Integer> open, List<Instruction> accepts) {
    Scope(int barrier, boolean assertion) {
      this(barrier, assertion, new ArrayDeque<>(), new ArrayList<>());
    }
  }

  private final Tree tree;
  private final Lengths lengths;
  private final int maxSteps;
  private final List<Instruction> code = new ArrayList<>();
  private final Deque<Instruction> calls = new ArrayDeque<>();
  private int registers;
  private Scope scope = new Scope(NONE, false);

  /** Holds the height at which the current alternative began, for (*THEN). */
  private int alternative = NONE;

  private Compiler(Tree tree, int patternLength) {
    this.tree = tree;
    this.lengths = new Lengths(tree);
    this.maxSteps = Math.min(MAX_STEPS, MAX_STEPS_PER_CHARACTER * (patternLength + 64));
    this.registers = Program.register(tree.groups().count() + 1);
  }

  static Program compile(Tree tree, int patternLength) throws BadSyntax {
    return new Compiler(tree, patternLength).program();
  }

  private Program program() throws BadSyntax {
    node(tree.root());
    land(scope.accepts());
    emit(Op.MATCH);
    Map<Integer, Integer> subroutines = new HashMap<>();
    while (!calls.isEmpty()) {
      Instruction call = calls.remove();
      Integer known = subroutines.putIfAbsent(call.group, code.size());
      call.target = known == null ? code.size() : known;
      if (known == null) {
        alternative = barrier();
        scope = new Scope(alternative, false);
        node(tree.groups().body(call.group));
        land(scope.accepts());
        emit(Op.RETURN);
      }
    }
    Program program = new Program(tree, code, registers);
    if (tree.verbs().contains(Verb.Kind.COMMIT)
        && tree.settings().skipsAhead()
        && !program.anchored
        && !FirstCharacters.leaveCommitAlone(tree.root())) {
      // PCRE's answer would depend on which starting places its optimiser happens to skip.
      throw new BadSyntax("a (*COMMIT) this early needs (*NO_START_OPT) at the start of the regex");
    }
    return program;
  }

  private Instruction emit(Op op) throws BadSyntax {
    if (code.size() == maxSteps) {
      throw new BadSyntax("the regex is too complicated");
    }
    Instruction step = new Instruction(op);
    code.add(step);
    return step;
  }

  private Instruction emit(Op op, int register) throws BadSyntax {
    Instruction step = emit(op);
    step.register = register;
    return step;
  }

  private void land(Instruction jump) {
    jump.target = code.size();
  }

  private void land(List<Instruction> jumps) {
    jumps.forEach(this::land);
  }

  private int save(Op op) throws BadSyntax {
    return emit(op, registers++).register;
  }

  private int barrier() throws BadSyntax {
    return tree.verbs().isEmpty() ? NONE : save(Op.SAVE_HEIGHT);
  }

  private void node(Node node) throws BadSyntax {
    if (node instanceof Literal literal) {
      Instruction step = emit(Op.LITERAL);
      step.text = literal.text();
      step.caseBlind = literal.caseBlind();
    } else if (node instanceof OneOf oneOf) {
      emit(Op.ONE_OF).set = oneOf.set();
    } else if (node instanceof LineFeed) {
      if (tree.lineFeedTakesCr()) {
        run(Op.POSSESSIVE_RUN, CR, 0, 1);
      }
      emit(Op.LITERAL).text = "\n";
    } else if (node instanceof Grapheme) {
      emit(Op.GRAPHEME);
    } else if (node instanceof Anchor anchor) {
      emit(Op.ANCHOR).anchor = anchor;
    } else if (node instanceof Sequence sequence) {
      for (Node part : sequence.parts()) {
        node(part);
      }
    } else if (node instanceof Choice choice) {
      choice(choice.branches(), null, NONE);
    } else if (node instanceof Repeat repeat) {
      repeat(repeat);
    } else if (node instanceof Capture capture) {
      capture(capture);
    } else if (node instanceof Atomic atomic) {
      atomic(atomic.body());
    } else if (node instanceof Look look) {
      look(look);
    } else if (node instanceof Conditional conditional) {
      conditional(conditional);
    } else if (node instanceof Backreference reference) {
      backreference(reference);
    } else if (node instanceof Call call) {
      Instruction step = emit(Op.CALL);
      step.group = tree.groups().resolve(call.target()).get(0);
      calls.add(step);
    } else if (node instanceof ResetStart) {
      if (scope.assertion()) {
        throw new BadSyntax("\\K is not allowed in a lookahead or lookbehind");
      }
      emit(Op.SAVE_POSITION, Program.register(0));
    } else {
      verb((Verb) node);
    }
  }

  /** In a lookbehind, each branch steps back by its own length and must end at {@code origin}. */
  private void choice(List<Node> branches, @Nullable Look behind, int origin) throws BadSyntax {
    int outer = alternative;
    List<Instruction> exits = new ArrayList<>();
    for (int i = 0; i < branches.size(); i++) {
      Instruction fork = i < branches.size() - 1 ? emit(Op.FORK) : null;
      if (tree.verbs().contains(Verb.Kind.THEN)) {
        alternative = save(Op.SAVE_HEIGHT);
      }
      if (behind != null) {
        Lengths.Span span = lengths.behind(branches.get(i), behind.offset());
        run(Op.STEP_BACK, CharSet.ALL, span.min(), span.max());
      }
      node(branches.get(i));
      if (behind != null) {
        emit(Op.CHECK_POSITION, origin);
      }
      if (fork != null) {
        exits.add(emit(Op.JUMP));
        land(fork);
      }
    }
    land(exits);
    alternative = outer;
  }

  private void capture(Capture capture) throws BadSyntax {
    int register = Program.register(capture.group());
    emit(Op.SAVE_POSITION, register + Program.OPENED);
    scope.open().push(register);
    node(capture.body());
    emit(Op.CLOSE_GROUP, scope.open().pop());
  }

  private static @Nullable CharSet singleCharacter(Node node) {
    if (node instanceof Literal literal
        && literal.text().offsetByCodePoints(0, 1) == literal.text().length()) {
      return CharSet.of(literal.text().codePointAt(0), literal.caseBlind());
    }
    return node instanceof OneOf oneOf ? oneOf.set() : null;
  }

  private void run(Op op, CharSet set, int min, int max) throws BadSyntax {
    Instruction step = emit(op);
    step.set = set;
    step.min = min;
    step.max = max;
  }

  private void repeat(Repeat repeat) throws BadSyntax {
    CharSet set = singleCharacter(repeat.body());
    if (set != null) {
      run(repeat.greedy() ? Op.GREEDY_RUN : Op.LAZY_RUN, set, repeat.min(), repeat.max());
      return;
    }
    // The register after the count holds where the current turn began.
    int count = save(Op.LOOP_START);
    registers++;
    int top = code.size();
    Instruction loop = emit(repeat.greedy() ? Op.GREEDY_LOOP : Op.LAZY_LOOP, count);
    emit(Op.SAVE_POSITION, count + 1);
    node(repeat.body());
    emit(Op.LOOP_END).target = top;
    loop.min = repeat.min();
    loop.max = repeat.max();
    land(loop);
  }

  private void atomic(Node body) throws BadSyntax {
    if (body instanceof Repeat repeat && repeat.greedy()) {
      CharSet set = singleCharacter(repeat.body());
      if (set != null) {
        run(Op.POSSESSIVE_RUN, set, repeat.min(), repeat.max());
        return;
      }
    }
    int height = save(Op.SAVE_HEIGHT);
    node(body);
    emit(Op.CUT, height);
  }

  private void look(Look look) throws BadSyntax {
    if (look.negated()) {
      Instruction otherwise = test(look);
      emit(Op.FAIL);
      land(otherwise);
      return;
    }
    int height = save(Op.SAVE_HEIGHT);
    assertion(look, scope.barrier());
    if (look.atomic()) {
      emit(Op.CUT, height);
    }
  }

  /** Goes on if the assertion's body matches. The fork that it returns is taken if not. */
  private Instruction test(Look look) throws BadSyntax {
    int height = save(Op.SAVE_HEIGHT);
    Instruction otherwise = emit(Op.FORK);
    assertion(look, barrier());
    emit(Op.CUT, height);
    return otherwise;
  }

  private void assertion(Look look, int barrier) throws BadSyntax {
    Scope outer = scope;
    scope = new Scope(barrier, true);
    int origin = save(Op.SAVE_POSITION);
    choice(Tree.branches(look.body()), look.behind() ? look : null, origin);
    land(scope.accepts());
    emit(Op.RESTORE_POSITION, origin);
    scope = outer;
  }

  private void conditional(Conditional conditional) throws BadSyntax {
    Node first = conditional.no();
    Node second = conditional.yes();
    List<Instruction> toSecond = new ArrayList<>();
    if (conditional.test() instanceof Look look) {
      toSecond.add(test(look));
      if (!look.negated()) {
        first = conditional.yes();
        second = conditional.no();
      }
    } else if (conditional.test() instanceof InCall inCall) {
      toSecond = ifInCall(inCall.target());
    } else if (conditional.test() instanceof IsSet isSet) {
      toSecond = ifSetOrInCall(isSet.target());
    }
    node(first);
    Instruction exit = emit(Op.JUMP);
    land(toSecond);
    node(second);
    land(exit);
  }

  /** {@code (?(R)…)} and {@code (?(R1)…)} ask about calls only if no group has that name. */
  private List<Instruction> ifSetOrInCall(GroupName target) throws BadSyntax {
    if (target.name().matches("R[0-9]{0,6}") && !tree.groups().hasName(target.name())) {
      int group = Integer.parseInt(target.name().replace('R', '0'));
      return ifInCall(new GroupName(group, "", target.offset()));
    }
    List<Instruction> jumps = new ArrayList<>();
    for (int group : tree.groups().resolve(target)) {
      jumps.add(emit(Op.IF_SET, Program.register(group)));
    }
    return jumps;
  }

  private List<Instruction> ifInCall(GroupName target) throws BadSyntax {
    List<Instruction> jumps = new ArrayList<>();
    for (int group : tree.groups().resolve(target)) {
      Instruction jump = emit(Op.IF_IN_CALL);
      jump.group = group;
      jumps.add(jump);
    }
    return jumps;
  }

  /** Of several groups with one name, the first that is set counts. */
  private void backreference(Backreference reference) throws BadSyntax {
    List<Integer> groups = tree.groups().resolve(reference.target());
    List<Instruction> exits = new ArrayList<>();
    for (int group : groups.subList(0, groups.size() - 1)) {
      Instruction set = emit(Op.IF_SET, Program.register(group));
      Instruction unset = emit(Op.JUMP);
      land(set);
      emit(Op.BACKREFERENCE, set.register).caseBlind = reference.caseBlind();
      exits.add(emit(Op.JUMP));
      land(unset);
    }
    emit(Op.BACKREFERENCE, Program.register(groups.get(groups.size() - 1))).caseBlind =
        reference.caseBlind();
    land(exits);
  }

  private void verb(Verb verb) throws BadSyntax {
    switch (verb.kind()) {
      case FAIL -> emit(Op.FAIL);
      case ACCEPT -> {
        for (int register : scope.open()) {
          emit(Op.CLOSE_GROUP, register);
        }
        scope.accepts().add(emit(Op.JUMP));
      }
      default -> {
        Instruction step =
            emit(Op.VERB, verb.kind() == Verb.Kind.THEN ? alternative : scope.barrier());
        step.verb = verb.kind();
        step.text = verb.label();
      }
    }
  }
}
