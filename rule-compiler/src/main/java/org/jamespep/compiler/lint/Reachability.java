package org.jamespep.compiler.lint;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.Step;
import org.jamespep.mailets.Assignment;
import org.jamespep.mailets.HeaderMailet;
import org.jamespep.mailets.PartMailet;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.IsTaken;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.site.Dialect;
import org.jamespep.matchers.text.Template;
import org.jspecify.annotations.Nullable;

/**
 * Follows every way through a file at once, to find the lines that no message reaches. Jumps only
 * go forward, so one pass does. Where it cannot tell, a line counts as reached.
 */
final class Reachability {
  /** What may be so for some delivery at a place. */
  private record State(boolean reached, boolean multimatch, boolean classic, boolean allHeaders) {
    static final State NOBODY = new State(false, false, false, false);

    State or(State other) {
      return new State(
          reached || other.reached,
          multimatch || other.multimatch,
          classic || other.classic,
          allHeaders || other.allHeaders);
    }

    State after(PepMailet mailet) {
      Assignment assignment = mailet.assignment().orElse(null);
      if (assignment instanceof Assignment.OfDialect dialect) {
        return new State(reached, multimatch, dialect.mayBe(Dialect.CLASSIC), allHeaders);
      }
      if (assignment instanceof Assignment.OfSwitch change) {
        return new State(
            reached,
            change.valuesAfter(Switch.MULTIMATCH, Set.of(multimatch)).contains(true),
            classic,
            change.valuesAfter(Switch.ALLHEADERS, Set.of(allHeaders)).contains(true));
      }
      return this;
    }
  }

  private final Chain chain;
  private final Findings findings;
  private final Map<String, Step.Label> labels = new LinkedHashMap<>();
  private final Map<Integer, State> jumpers = new HashMap<>();

  /** The deliveries that are passing over lines because a window is shut. */
  private final Map<Step.Window, State> shutOut = new EnumMap<>(Step.Window.class);

  private TakenMail taken = new TakenMail();
  private final State afterOtherFiles;
  private State jumpersToAnyLabel = State.NOBODY;
  private State here;

  /** Why no message reaches this place. It is cleared once a warning has said so. */
  private @Nullable String unreported;

  Reachability(RuleSet rules, Dialect dialect, Findings findings) {
    this.chain = rules.chain();
    this.findings = findings;
    State plain = new State(true, false, false, false);
    afterOtherFiles =
        rules.pairsOfOtherFiles().stream()
            .map(pair -> plain.after(pair.mailet()))
            .reduce(plain, State::or);
    here =
        new State(true, false, dialect == Dialect.CLASSIC, false)
            .or(rules.isIncluded() ? afterOtherFiles : plain);
    for (Step step : chain.steps()) {
      if (step instanceof Step.Label label) {
        labels.put(label.name(), label);
      }
    }
  }

  /**
   * Whether a plain name may yield every occurrence at the next step, as it may at an unreached
   * one.
   */
  boolean namesMayRepeat() {
    return here.classic() || here.allHeaders() || !here.reached();
  }

  /** Takes the steps in order. */
  void pass(int index) {
    Step step = chain.steps().get(index);
    if (step instanceof Step.Label) {
      join(jumpers.getOrDefault(index, State.NOBODY).or(jumpersToAnyLabel));
    } else if (step instanceof Step.Gate gate) {
      gate(gate.window(), Offsets.rest(gate) == gate.source().length());
    } else if (step instanceof Step.Broken broken) {
      broken.window().ifPresent(window -> gate(window, false));
    } else {
      if (step instanceof Step.Pair pair) {
        pair.mailet().jumpLabel().ifPresent(label -> jump(index, pair, label));
      }
      run(step);
    }
  }

  private void run(Step step) {
    if (!here.reached()) {
      if (unreported != null) {
        findings.warn(step, Offsets.start(step), "no message reaches this line: " + unreported);
        unreported = null;
      }
    } else if (step instanceof Step.Pair pair) {
      rule(pair);
    } else {
      join(afterOtherFiles);
    }
  }

  private void join(State others) {
    if (others.reached()) {
      here = here.or(others);
      taken = new TakenMail();
    }
  }

  private void gate(Step.Window window, boolean isAlwaysOpen) {
    State everybody = shutOut.values().stream().reduce(here, State::or);
    join(shutOut.getOrDefault(window, State.NOBODY));
    shutOut.put(window, isAlwaysOpen ? State.NOBODY : everybody);
  }

  private void rule(Step.Pair pair) {
    PepMailet mailet = pair.mailet();
    boolean leaves = leaves(mailet);
    if (!pair.matcher().isAlwaysTrue()) {
      // A part action tests each part, not the message.
      if (isSteady(pair.matcher()) && !(mailet instanceof PartMailet)) {
        WrittenRule.of(pair).ifPresent(rule -> compareWithEarlier(rule, leaves));
      }
    } else if (leaves) {
      here = State.NOBODY;
      unreported =
          "line "
              + pair.line()
              + (mailet.jumpLabel().isPresent() ? " always jumps" : " always ends the rules");
      return;
    }
    here = here.after(mailet);
    if (mayChangeValues(mailet)) {
      taken = new TakenMail();
    }
  }

  private void compareWithEarlier(WrittenRule rule, boolean leaves) {
    Formula holds = Formula.of(rule, rule.condition(), true);
    List<String> lines = taken.takers(holds).stream().map(String::valueOf).toList();
    if (!lines.isEmpty()) {
      findings.warn(
          rule.pair(),
          Offsets.start(rule.pair()),
          (lines.size() == 1
                  ? "this rule never acts: line %s has the same test and takes those messages first"
                  : "this rule never acts: lines %s have the same tests and take those messages first")
              .formatted(String.join(", ", lines)));
    }
    if (leaves) {
      taken.add(holds, rule.pair().line());
    }
  }

  /**
   * No test reads a switch. Any other assignment, command or header edit may change what a test
   * sees.
   */
  private static boolean mayChangeValues(PepMailet mailet) {
    return mailet
        .assignment()
        .map(assignment -> !(assignment instanceof Assignment.OfSwitch))
        .orElse(mailet.role() == PepMailet.Role.COMMAND || mailet instanceof HeaderMailet);
  }

  /** Whether no message that the action acts on goes to the next line. */
  private boolean leaves(PepMailet mailet) {
    return switch (mailet.stopping()) {
      case ALWAYS -> true;
      case UNLESS_MULTIMATCH -> !here.multimatch();
      case SOMETIMES, NEVER -> mailet.jumpLabel().isPresent();
    };
  }

  /** Whether only a command, an assignment or an edit can change the test's result. */
  private static boolean isSteady(PepMatcher condition) {
    // Any rule in between may take the message.
    if (condition.plainTerms().stream().anyMatch(IsTaken.class::isInstance)) {
      return false;
    }
    return Tests.namesRead(condition)
        .noneMatch(name -> name.equals("*") || name.startsWith("score") || name.startsWith("rx"));
  }

  private void jump(int index, Step.Pair pair, Template argument) {
    if (argument.constant().isEmpty()) {
      jumpersToAnyLabel = jumpersToAnyLabel.or(here);
      return;
    }
    String name = argument.constant().get();
    Optional<Integer> target = chain.labelAfter(index, name);
    if (target.isPresent()) {
      jumpers.merge(target.get(), here, State::or);
      return;
    }
    String bare = name.replaceFirst("^@", "");
    String result = ", so this jump keeps the message and ends the rules";
    findings.warn(
        pair,
        Offsets.argument(pair, argument),
        chain
            .labelAfter(-1, name)
            .map(
                earlier ->
                    "jumps only go forward and @"
                        + bare
                        + " is on line "
                        + chain.steps().get(earlier).line()
                        + result)
            .orElseGet(
                () ->
                    "there is no label @"
                        + bare
                        + result
                        + findings.hint(bare, () -> labelsAfter(pair))));
  }

  private List<String> labelsAfter(Step step) {
    return labels.values().stream()
        .filter(label -> label.line() > step.line())
        .map(Step.Label::name)
        .toList();
  }
}
