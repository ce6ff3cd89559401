package org.jamespep.compiler.importing.sieve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Nodes;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Workspace;

/**
 * Sieve fails for a message that meets two vacations, or a reject and any other action but discard.
 * It then does nothing, and leaves the message in the inbox. A rule that says so keeps PEP from
 * bouncing that mail.
 */
final class Conflicts {
  private static final int MAX_TERMS = 40;
  private static final String WHAT =
      "Sieve fails for mail that meets a reject and another action, or two vacations, and leaves it in the inbox";

  private enum Kind {
    DELIVERY,
    REJECT,
    VACATION
  }

  /**
   * For each kind of action, the mail that has met one. And the mail for which the script goes on.
   */
  private record State(Map<Kind, Condition> met, Condition running) {
    Condition met(Kind kind) {
      return met.getOrDefault(kind, Condition.FALSE);
    }
  }

  private Condition conflict = Condition.FALSE;
  private Optional<Source> first = Optional.empty();

  private Conflicts() {}

  static List<Node> guarded(List<Node> script, Workspace workspace) {
    if (Nodes.acts(script).allMatch(act -> kindOf(act).orElse(Kind.DELIVERY) == Kind.DELIVERY)) {
      return script;
    }
    // The rule goes after those that end the script, so that it need not deny them.
    int start = 0;
    while (start < script.size() && leavesNoTrace(script.get(start))) {
      start++;
    }
    Conflicts found = in(script.subList(start, script.size()));
    if (found.first.isEmpty()) {
      return script;
    }
    Source source = found.first.get();
    Set<String> changing = Nodes.changes(script);
    if (!found.conflict.unknowns().isEmpty()
        || Nodes.reads(found.conflict, changing)
        || isLong(found.conflict)) {
      workspace.approximate(
          source, WHAT + "; PEP carries out each action, with one vacation at most");
      return script;
    }
    while (start > 0
        && script.get(start - 1) instanceof Node.Comment comment
        && !comment.text().isEmpty()) {
      start--;
    }
    List<Node> guarded = new ArrayList<>(script);
    guarded.addAll(
        start,
        List.of(
            new Node.Comment(WHAT + "."),
            new Node.If(source, found.conflict, List.of(Node.keep(source), new Node.Stop(source))),
            new Node.Comment("")));
    return guarded;
  }

  private static boolean leavesNoTrace(Node node) {
    return node instanceof Node.If choice
        ? choice.branches().stream().allMatch(branch -> Nodes.stops(branch.body()))
            && in(List.of(node)).first.isEmpty()
        : node instanceof Node.Comment || node instanceof Node.Command;
  }

  private static Conflicts in(List<Node> nodes) {
    Conflicts found = new Conflicts();
    found.block(nodes, Condition.TRUE, new State(Map.of(), Condition.TRUE));
    return found;
  }

  private State block(List<Node> nodes, Condition path, State before) {
    State state = before;
    for (Node node : nodes) {
      if (node instanceof Node.Stop) {
        return new State(before.met(), bounded(before.running().and(path.not())));
      }
      if (node instanceof Node.If choice) {
        state = choice(choice, path, state);
      } else if (node instanceof Node.Act act && kindOf(act).isPresent()) {
        state = meet(kindOf(act).orElseThrow(), act.source(), path, state);
      }
    }
    return state;
  }

  /** No message takes two branches, so each starts from the same state. */
  private State choice(Node.If choice, Condition path, State before) {
    Map<Kind, Condition> met = new HashMap<>(before.met());
    Condition running = before.running();
    Condition rest = path;
    for (Node.Branch branch : choice.branches()) {
      State after = block(branch.body(), bounded(rest.and(branch.condition())), before);
      after
          .met()
          .forEach((kind, when) -> met.merge(kind, when, (one, other) -> bounded(one.or(other))));
      running = bounded(running.and(after.running()));
      rest = bounded(rest.and(branch.condition().not()));
    }
    return new State(met, running);
  }

  private State meet(Kind kind, Source source, Condition path, State state) {
    Condition rivals =
        switch (kind) {
          case DELIVERY -> state.met(Kind.REJECT);
          case VACATION -> state.met(Kind.REJECT).or(state.met(Kind.VACATION));
          case REJECT ->
              state.met(Kind.REJECT).or(state.met(Kind.VACATION)).or(state.met(Kind.DELIVERY));
        };
    Condition here = rivals.and(path).and(state.running());
    if (!here.equals(Condition.FALSE)) {
      conflict = bounded(conflict.or(here));
      first = first.or(() -> Optional.of(source));
    }
    Map<Kind, Condition> met = new HashMap<>(state.met());
    met.put(kind, bounded(state.met(kind).or(path)));
    return new State(met, state.running());
  }

  private static Condition bounded(Condition condition) {
    return isLong(condition) ? new Condition.Unknown("too long") : condition;
  }

  private static boolean isLong(Condition condition) {
    return condition.plainTerms().count() > MAX_TERMS;
  }

  private static Optional<Kind> kindOf(Node.Act act) {
    return switch (act.impact()) {
      case STORES, STORES_COPY, FORWARDS, FORWARDS_COPY -> Optional.of(Kind.DELIVERY);
      case REJECTS -> Optional.of(Kind.REJECT);
      default -> Optional.of(Kind.VACATION).filter(any -> act.keyword().equals("vacation"));
    };
  }
}
