package org.jamespep.compiler.run;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.index.Shortlist;
import org.jamespep.mailets.PartMailet;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.Verdict;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;

/** One delivery's pass through its chains. It builds the outcome, and changes nothing else. */
final class ChainRun {
  private final Delivery delivery;
  private final RuleFinder finder;
  private final Deque<String> running = new ArrayDeque<>();

  ChainRun(Delivery delivery, RuleFinder finder) {
    this.delivery = delivery;
    this.finder = finder;
  }

  /** Returns {@link Flow#END} if a rule has ended the rules, and otherwise {@link Flow#NEXT}. */
  Flow run(RuleFile file) {
    running.push(file.identity());
    delivery.scope().setAuthor(file.author().orElse(null));
    Flow flow = runSteps(file);
    running.pop();
    return flow;
  }

  private Flow runSteps(RuleFile file) {
    List<Step> steps = file.chain().steps();
    Set<Step.Window> shut = EnumSet.noneOf(Step.Window.class);
    Shortlist shortlist = file.chain().index().shortlist(delivery.scope());
    int index = shortlist.next(0);
    while (index < steps.size()) {
      Step step = steps.get(index);
      Flow flow = Flow.NEXT;
      if (step instanceof Step.Gate gate) {
        pass(gate, shut);
      } else if (step instanceof Step.Broken broken && (shut.isEmpty() || broken.isGate())) {
        doubt(file, step, broken.error().message());
      } else if (step instanceof Step.Pair pair && shut.isEmpty()) {
        flow = apply(file, pair);
      } else if (step instanceof Step.Include include && shut.isEmpty()) {
        flow = include(file, include);
      }
      if (flow instanceof Flow.ToLabel jump) {
        Optional<Integer> label = file.chain().labelAfter(index, jump.label());
        if (label.isEmpty()) {
          delivery.remark("no label @" + jump.label() + " follows, so the message is kept");
          delivery.outcome().keep();
          return Flow.END;
        }
        index = label.get();
      } else if (flow.equals(Flow.END)) {
        return flow;
      }
      // Behind a shut window no test runs, so none is screened either.
      index = shut.isEmpty() ? shortlist.next(index + 1) : index + 1;
    }
    return Flow.NEXT;
  }

  private void pass(Step.Gate gate, Set<Step.Window> shut) {
    if (gate.matcher().test(delivery.scope()).holds()) {
      shut.remove(gate.window());
    } else {
      shut.add(gate.window());
    }
  }

  private Flow apply(RuleFile file, Step.Pair pair) {
    if (pair.mailet() instanceof PartMailet mailet) {
      delivery.moveTo(new Place(file.name(), pair.line()));
      return mailet.decideForParts(delivery, pair.matcher(), pair.source());
    }
    Verdict verdict = pair.matcher().test(delivery.scope());
    if (verdict.isUnknown()) {
      doubt(file, pair, verdict.detail());
    }
    if (!verdict.holds()) {
      return Flow.NEXT;
    }
    delivery.moveTo(new Place(file.name(), pair.line()));
    return pair.mailet().decide(delivery, pair.source(), verdict.detail());
  }

  private Flow include(RuleFile from, Step.Include include) {
    Optional<RuleFile> file;
    try {
      delivery.count(Limit.INCLUDES, "includes");
      file = finder.included(include.name(), from);
      if (file.isPresent()) {
        checkNesting(file.get());
      }
    } catch (IOException | Refusal e) {
      doubt(from, include, "cannot include: " + e.getMessage());
      return Flow.NEXT;
    }
    Flow flow = file.map(this::runIncluded).orElse(Flow.NEXT);
    delivery.scope().setAuthor(from.author().orElse(null));
    return flow;
  }

  private void checkNesting(RuleFile file) throws Refusal {
    if (running.contains(file.identity())) {
      throw new Refusal(
          "\"" + file.name() + "\" is already running, so the includes go round in a circle");
    }
    Limits limits = delivery.scope().limits();
    if (running.size() > limits.get(Limit.INCLUDE_DEPTH)) {
      throw new Refusal("includes are nested deeper than " + limits.describe(Limit.INCLUDE_DEPTH));
    }
  }

  /** A global file is written for first-match order, whatever its caller has turned on. */
  private Flow runIncluded(RuleFile file) {
    if (file.origin() != RuleFile.Origin.GLOBAL) {
      return run(file);
    }
    boolean multimatch = delivery.isOn(Switch.MULTIMATCH);
    Switch.MULTIMATCH.set(delivery.memory(), false);
    Flow flow = run(file);
    Switch.MULTIMATCH.set(delivery.memory(), multimatch);
    return flow;
  }

  private void doubt(RuleFile file, Step step, String reason) {
    delivery.outcome().doubt(new Place(file.name(), step.line()), reason);
  }
}
