package org.jamespep.compiler.importing.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jamespep.Internal;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.mailets.Actions;
import org.jamespep.mailets.Stopping;
import org.jamespep.mailets.delivery.ImapFlags;
import org.jamespep.matchers.scan.Verdicts;

/**
 * Writes a filter as rules. Each action gets a line, whose condition joins those of the blocks
 * around it. Where that would be wrong or too long, a variable notes which branch was taken.
 */
@Internal
public final class Translation {
  /** Each further branch would have to deny all of those before it. */
  private static final int MAX_DENIED_BRANCHES = 3;

  private static final int MAX_REPEATED_TERMS = 8;

  /** What the rules so far may have done to a message that is still going on. */
  private record Past(boolean stored, boolean leftInbox, boolean flagged, Condition dropped) {
    static final Past NOTHING = new Past(false, false, false, Condition.FALSE);
  }

  /**
   * Where a block stands.
   *
   * @param unflagsLater whether a flag may be removed after it
   */
  private record Context(Condition path, boolean isLast, boolean unflagsLater) {}

  private final Lines lines;
  private final Gaps gaps;
  private final boolean readsGroups;
  private Past past = Past.NOTHING;
  private int branchVariables;

  private Translation(List<Node> filter, Workspace workspace) {
    lines = new Lines(workspace);
    gaps = new Gaps(Nodes.changes(filter));
    Set<String> groups =
        IntStream.range(0, 100).mapToObj(number -> "rx" + number).collect(Collectors.toSet());
    readsGroups =
        Nodes.acts(filter).anyMatch(act -> Nodes.reads(act.parameters(), groups))
            || Nodes.conditions(filter).anyMatch(condition -> Nodes.reads(condition, groups));
  }

  /** The file is the name of the original, for an error. */
  public static Imported of(String file, List<Node> filter, Workspace workspace) throws Unreadable {
    Translation translation = new Translation(filter, workspace);
    Nodes.branches(filter)
        .filter(branch -> Nodes.reads(branch.condition(), Verdicts.HEADERS))
        .findFirst()
        .ifPresent(
            branch ->
                workspace.approximate(
                    branch.source(),
                    "on the server, X-Spam-Score and its like count as missing unless PEP or a trusted relay has added them; if this test is what keeps mail from being dropped, see to that first"));
    translation.block(filter, new Context(Condition.TRUE, true, false));
    String rules = translation.lines.text();
    List<Diagnostic> errors =
        ChainCompiler.READER.read(RuleFinder.MAILRULE, rules.getBytes(UTF_8)).errors();
    if (!errors.isEmpty()) {
      throw new Unreadable(file, "its rules are too much for PEP: " + errors.get(0).message());
    }
    return workspace.finish(rules);
  }

  private void block(List<Node> nodes, Context context) {
    int end =
        IntStream.range(0, nodes.size())
            .filter(i -> nodes.get(i) instanceof Node.Stop)
            .findFirst()
            .orElse(nodes.size());
    boolean ends = end < nodes.size() || context.isLast();
    int lastCode = lastIndex(nodes, end, Nodes::isCode);
    int lastUnflag =
        lastIndex(
            nodes,
            end,
            node ->
                Nodes.acts(List.of(node)).anyMatch(act -> act.impact() == Impact.REMOVES_FLAGS));
    int lastLeaving =
        lastIndex(
            nodes, end, node -> node instanceof Node.Act act && act.impact() == Impact.STORES);
    int lastChoice = lastIndex(nodes, lastLeaving + 1, Node.If.class::isInstance);
    Condition path = context.path();
    boolean stopped = false;
    for (int i = 0; i < end; i++) {
      Node node = nodes.get(i);
      Context here =
          new Context(
              path, ends && i == lastCode, i < lastUnflag || (!ends && context.unflagsLater()));
      if (node instanceof Node.Comment comment) {
        lines.comment(comment.text());
      } else if (node instanceof Node.Command command) {
        lines.add(command.line());
      } else if (node instanceof Node.If choice) {
        choice(choice, here);
      } else if (node instanceof Node.LeftOut gap) {
        leftOut(gap, path);
      } else if (node instanceof Node.Act act) {
        stopped = act(lastChoice < i && i < lastLeaving ? asCopy(act) : act, here);
      }
    }
    if (ends && !stopped) {
      lines.rule("stop", path.surely(), "");
    }
    if (end < nodes.size() && isUnsure(path)) {
      gaps.mayStop(path, lines.lastLeftOut());
      if (path.surely().equals(Condition.FALSE)) {
        lines.quote(((Node.Stop) nodes.get(end)).source());
      }
    }
    for (Node dead : nodes.subList(end, nodes.size())) {
      if (dead instanceof Node.Comment comment) {
        lines.comment(comment.text());
      }
    }
  }

  private static int lastIndex(List<Node> nodes, int end, Predicate<Node> wanted) {
    int index = end - 1;
    while (index >= 0 && !wanted.test(nodes.get(index))) {
      index--;
    }
    return index;
  }

  private static boolean isUnsure(Condition condition) {
    return !condition.unknowns().isEmpty();
  }

  /** For a move that another is sure to follow. */
  private static Node.Act asCopy(Node.Act act) {
    return act.keyword().equals("move")
        ? new Node.Act(
            act.source(), Impact.STORES_COPY, "foldercopy", act.parameters(), act.changes())
        : act;
  }

  private void choice(Node.If choice, Context context) {
    List<Node.Branch> branches =
        choice.branches().stream()
            .map(
                each ->
                    new Node.Branch(
                        each.source(), gaps.withUnknownNames(each.condition()), each.body()))
            .toList();
    List<Condition> paths =
        needsVariable(branches, context)
            ? byVariable(branches, context.path())
            : byDenial(branches, context);
    Past before = past;
    Past after = past;
    for (int i = 0; i < branches.size(); i++) {
      Node.Branch branch = branches.get(i);
      for (String reason : branch.condition().unknowns()) {
        lines.leftOut(branch.source(), reason);
      }
      if (paths.get(i).equals(Condition.FALSE)) {
        switchedOff(branch);
        continue;
      }
      past = before;
      block(branch.body(), new Context(paths.get(i), context.isLast(), context.unflagsLater()));
      if (!Nodes.stops(branch.body())) {
        after =
            new Past(
                after.stored() || past.stored(),
                after.leftInbox() || past.leftInbox(),
                after.flagged() || past.flagged(),
                gaps.widened(after.dropped(), past.dropped()));
      }
    }
    past = after;
  }

  /** Editors switch a rule off with {@code if false}. Its owner may want it again. */
  private void switchedOff(Node.Branch branch) {
    lines.comment("Never acts:");
    lines.quote(branch.source());
    Nodes.acts(branch.body()).forEach(act -> lines.quote(act.source()));
  }

  private boolean needsVariable(List<Node.Branch> branches, Context context) {
    List<Node> bodies =
        branches.stream().flatMap(branch -> branch.body().stream()).filter(Nodes::isCode).toList();
    Condition tests =
        Condition.any(
            branches.stream()
                .map(Node.Branch::condition)
                .flatMap(Condition::plainTerms)
                .map(
                    term ->
                        term instanceof Condition.Test test && test.negated() ? test.not() : term)
                .toList());
    boolean isOneLine =
        branches.size() == 1 && bodies.size() == 1 && bodies.get(0) instanceof Node.Act;
    if (isOneLine) {
      return false;
    }
    boolean nests = bodies.stream().anyMatch(Node.If.class::isInstance);
    boolean setsGroups =
        readsGroups
            && tests
                .plainTerms()
                .anyMatch(
                    term -> term instanceof Condition.Test test && test.name() == TestName.REGEX);
    long denied =
        branches.stream()
            .limit(branches.size() - 1L)
            .filter(branch -> !endsRules(branch, context))
            .count();
    return Nodes.reads(tests, Nodes.changes(bodies))
        || (setsGroups && (nests || bodies.isEmpty()))
        || denied > MAX_DENIED_BRANCHES
        || (nests && context.path().and(tests).plainTerms().count() > MAX_REPEATED_TERMS);
  }

  private static boolean endsRules(Node.Branch branch, Context context) {
    return (context.isLast() || Nodes.stops(branch.body())) && !isUnsure(branch.condition());
  }

  /** A branch denies the conditions of those before it, unless they end the rules. */
  private static List<Condition> byDenial(List<Node.Branch> branches, Context context) {
    List<Condition> paths = new ArrayList<>();
    Condition rest = context.path();
    for (Node.Branch branch : branches) {
      paths.add(rest.and(branch.condition()));
      if (!endsRules(branch, context)) {
        rest = rest.and(branch.condition().not());
      }
    }
    return paths;
  }

  private List<Condition> byVariable(List<Node.Branch> branches, Condition path) {
    String name = "Branch" + ++branchVariables;
    // Until it is set, a sender could supply it as a header.
    lines.add(name + "=");
    List<Condition> paths = new ArrayList<>();
    Condition rest = path;
    for (Node.Branch branch : branches) {
      String number = Integer.toString(paths.size() + 1);
      Condition taken = rest.and(branch.condition());
      Condition open = paths.isEmpty() ? Condition.TRUE : Condition.test(name, TestName.IS, "");
      lines.rule("set", open.and(taken.surely()), " " + name + " " + number);
      Condition noted =
          taken.surely().equals(Condition.FALSE)
              ? Condition.FALSE
              : Condition.test(name, TestName.IS, number);
      paths.add(
          isUnsure(taken)
              ? noted.or(new Condition.Unknown("").and(gaps.widened(Condition.FALSE, taken)))
              : noted);
      if (isUnsure(branch.condition())) {
        rest = rest.and(branch.condition().not());
      }
    }
    return paths;
  }

  /** Returns whether its line ends the rules for all the mail on the path. */
  private boolean act(Node.Act act, Context context) {
    Condition path = context.path();
    Impact impact = act.impact();
    if (gaps.usesUnknownName(act)) {
      leftOut(
          new Node.LeftOut(
              act.source(),
              "it uses a value that a line which is left out may have changed",
              impact.preserves(),
              false,
              act.changes()),
          path);
      return false;
    }
    Condition sure = path.surely();
    if (isUnsure(path)) {
      mayHaveActed(impact.preserves(), act.changes(), path);
      if (sure.equals(Condition.FALSE)) {
        lines.quote(act.source());
        return false;
      }
    }
    boolean flagsDeleted =
        impact == Impact.ADDS_FLAG && act.parameters().contains(ImapFlags.DELETED);
    Condition allowed = gaps.allows(flagsDeleted ? Impact.DROPS : impact);
    Condition when = sure.and(allowed);
    if (!when.equals(sure)) {
      narrowed(act, sure, when);
    }
    if (impact == Impact.REMOVES_FLAGS && !past.flagged()) {
      return false;
    }
    // As the last word, copy would put mail back into the inbox.
    boolean stops =
        context.isLast()
            && when.equals(sure)
            && (impact.leavesInbox() || (impact == Impact.FORWARDS_COPY && !past.leftInbox()));
    boolean isPlainMark =
        impact == Impact.ADDS_FLAG
            && act.keyword().equals("addflag")
            && !flagsDeleted
            && !past.stored()
            && !context.unflagsLater();
    boolean wouldStop = Actions.create(act.keyword()).stopping() != Stopping.NEVER;
    lines.rule(
        isPlainMark ? "mark" : act.keyword(),
        when,
        act.parameters() + (wouldStop && !stops ? " and continue" : ""));
    past =
        new Past(
            past.stored() || impact.stores(),
            past.leftInbox() || impact.leavesInbox(),
            past.flagged() || impact == Impact.ADDS_FLAG,
            impact.drops() ? gaps.widened(past.dropped(), when) : past.dropped());
    return stops && wouldStop;
  }

  private void narrowed(Node.Act act, Condition sure, Condition when) {
    String cause = "line " + gaps.firstLine() + ", which is left out, may have kept from it";
    if (when.equals(Condition.FALSE)) {
      lines.leftOut(act.source(), "this could take mail that " + cause);
    } else {
      lines.narrowed(act.source(), "this passes over the mail that " + cause);
    }
    if (act.impact() == Impact.FORWARDS) {
      lines.rule(
          "copy",
          sure.and(gaps.allows(Impact.FORWARDS_COPY)).and(gaps.allows(Impact.FORWARDS).not()),
          act.parameters() + " and continue");
    }
  }

  private void leftOut(Node.LeftOut gap, Condition path) {
    lines.leftOut(gap.source(), gap.reason());
    mayHaveActed(gap.mayPreserve(), gap.changes(), path);
    if (gap.mayStop()) {
      gaps.mayStop(path, gap.source().line());
    }
  }

  private void mayHaveActed(boolean preserves, Set<String> changes, Condition path) {
    if (preserves) {
      gaps.mayPreserve(path, lines.lastLeftOut());
      // An earlier rule has dropped this mail already, and the original would have saved it here.
      lines.rule("keep", past.dropped().and(path.possibly()), " and continue");
    }
    gaps.mayChange(changes);
  }
}
