package org.jamespep.compiler.run;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.index.Shortlist;
import org.jamespep.mailets.PartMailet;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.CatchAll;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.Verdict;
import org.jamespep.matchers.scope.DuplicateCheck;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Excerpt;
import org.jspecify.annotations.Nullable;

/** One delivery's pass through its chains. It builds the outcome, and changes nothing else. */
final class ChainRun {
  private final Delivery delivery;
  private final RuleFinder finder;
  private final boolean isJunk;
  private final Deque<String> running = new ArrayDeque<>();
  private final @Nullable Trace trace;
  private final @Nullable Predicate<Step.Pair> passedOver;

  /** The tests of the rules that have let the message go. */
  private final List<PepMatcher> releasers = new ArrayList<>(0);

  ChainRun(Delivery delivery, RuleFinder finder, RunOptions options) {
    this.trace = options.trace().orElse(null);
    this.passedOver = options.passedOver().orElse(null);
    this.delivery = delivery;
    this.finder = finder;
    this.isJunk = delivery.scope().arrival().verdicts().isJunk();
  }

  void runFirst(RuleFile file) {
    run(file);
    // A rule for all the rest relies on the rules before it, which have not seen the whole message.
    if (delivery.outcome().isUnread()
        && !delivery.outcome().kept()
        && releasers.stream().allMatch(CatchAll::takesTheRest)) {
      delivery.memory().doubt();
    }
  }

  /** Returns {@link Flow#END} if a rule has ended the rules, and otherwise {@link Flow#NEXT}. */
  private Flow run(RuleFile file) {
    running.push(file.identity());
    if (file.origin() == RuleFile.Origin.GLOBAL && !file.chain().reasons().isEmpty()) {
      delivery.outcome().explain(file.name(), file.chain().reasons());
    } else if (file.origin() == RuleFile.Origin.PARENT
        || file.origin() == RuleFile.Origin.OTHER_USER) {
      delivery.outcome().withhold(file.name());
    } else if (!file.chain().settings().isEmpty()) {
      delivery.outcome().nameSettings(file.name(), file.chain().settings());
    }
    if (file.chain().testsDuplicates()) {
      DuplicateCheck.of(delivery.scope()).expect();
    }
    delivery.scope().setAuthor(file.author().orElse(null));
    boolean muted = delivery.isMuted();
    try {
      return runSteps(file, muted);
    } finally {
      running.pop();
      delivery.setMuted(muted);
      delivery.outcome().setCatchAllOnJunk(false);
    }
  }

  private Flow runSteps(RuleFile file, boolean wasMuted) {
    List<Step> steps = file.chain().steps();
    Set<Step.Window> shut = EnumSet.noneOf(Step.Window.class);
    Chain chain = trace == null ? file.chain() : file.chain().withoutIndex();
    Shortlist shortlist = chain.index().shortlist(delivery.scope());
    int mutedUntil = 0;
    int index = shortlist.next(0);
    while (index < steps.size()) {
      Step step = steps.get(index);
      delivery.setMuted(wasMuted || index < mutedUntil);
      int doubts = delivery.outcome().doubts();
      Flow flow = Flow.NEXT;
      if (step instanceof Step.Gate gate) {
        pass(file, gate, shut);
      } else if (step instanceof Step.Broken broken && (shut.isEmpty() || broken.isGate())) {
        reached(file, step, Trace.Result.ERROR);
        doubt(file, step, broken.error().message());
        broken.window().ifPresent(shut::add);
      } else if (step instanceof Step.Pair pair && shut.isEmpty()) {
        flow = apply(file, pair);
      } else if (step instanceof Step.Include include && shut.isEmpty()) {
        reached(file, step, Trace.Result.RAN);
        flow = include(file, include);
      } else if (!(step instanceof Step.Label)) {
        reached(file, step, Trace.Result.SKIPPED);
      }
      if (delivery.outcome().doubts() > doubts) {
        // Had it been a jump that worked, the lines up to its label might not have run.
        mutedUntil = Math.max(mutedUntil, chain.reachOf(index));
      }
      if (trace != null) {
        trace.acted(delivery.outcome());
        if (flow.equals(Flow.END) && step instanceof Step.Pair) {
          trace.note("the rules end here");
        }
      }
      if (flow instanceof Flow.ToLabel jump) {
        Optional<Integer> label = file.chain().labelAfter(index, jump.label());
        if (label.isEmpty()) {
          delivery.remark("no label @" + jump.label() + " follows, so the message is kept");
          delivery.outcome().keep();
          if (trace != null) {
            trace.note("no such label follows, so the rules end here");
          }
          return Flow.END;
        }
        index = label.get();
        if (trace != null) {
          trace.note("jumps to line " + steps.get(index).line());
        }
      } else if (flow.equals(Flow.END)) {
        return flow;
      }
      // Behind a shut window no test runs, so none is screened either.
      index = shut.isEmpty() ? shortlist.next(index + 1) : index + 1;
    }
    return Flow.NEXT;
  }

  private void pass(RuleFile file, Step.Gate gate, Set<Step.Window> shut) {
    Verdict verdict = gate.matcher().test(delivery.scope());
    reached(file, gate, Trace.resultOf(verdict));
    if (verdict.holds()) {
      shut.remove(gate.window());
    } else {
      shut.add(gate.window());
    }
  }

  private Flow apply(RuleFile file, Step.Pair pair) {
    if (passedOver != null && passedOver.test(pair)) {
      reached(file, pair, Trace.Result.SKIPPED);
      return Flow.NEXT;
    }
    delivery.outcome().setCatchAllOnJunk(isJunk && CatchAll.is(pair.matcher()));
    if (pair.mailet() instanceof PartMailet mailet) {
      delivery.moveTo(new Place(file.name(), pair.line()));
      return applyToParts(file, pair, mailet);
    }
    Verdict verdict =
        trace == null
            ? pair.matcher().test(delivery.scope())
            : trace.test(
                new Place(file.name(), pair.line()), running.size() - 1, pair, delivery.scope());
    if (verdict.isUnknown()) {
      delivery.outcome().untold(new Place(file.name(), pair.line()), verdict);
    }
    if (!verdict.holds()) {
      return Flow.NEXT;
    }
    delivery.moveTo(new Place(file.name(), pair.line()));
    int releases = delivery.outcome().releases();
    Flow flow = pair.mailet().decide(delivery, pair.source(), verdict.detail());
    if (delivery.outcome().releases() > releases && !delivery.isMuted()) {
      releasers.add(pair.matcher());
    }
    return flow;
  }

  private Flow applyToParts(RuleFile file, Step.Pair pair, PartMailet mailet) {
    if (trace == null) {
      return mailet.decideForParts(delivery, pair.matcher(), pair.source());
    }
    Outcome outcome = delivery.outcome();
    int fired = outcome.fired().size();
    int problems = outcome.problems().size();
    Flow flow = mailet.decideForParts(delivery, pair.matcher(), pair.source());
    if (outcome.fired().size() > fired) {
      String value = Excerpt.of(outcome.fired().get(fired).evidence(), 100);
      reached(file, pair, Trace.Result.TRUE, value.isEmpty() ? List.of() : List.of(value));
    } else {
      reached(
          file,
          pair,
          outcome.problems().size() > problems ? Trace.Result.COULD_NOT_TELL : Trace.Result.FALSE);
    }
    return flow;
  }

  private void reached(RuleFile file, Step step, Trace.Result result) {
    reached(file, step, result, List.of());
  }

  private void reached(RuleFile file, Step step, Trace.Result result, List<String> values) {
    if (trace != null) {
      trace.reached(
          new Place(file.name(), step.line()),
          running.size() - 1,
          step,
          result,
          values,
          delivery.scope());
    }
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
