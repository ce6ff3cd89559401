package org.jamespep.compiler.lint;

import java.util.ArrayList;
import java.util.List;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.Step;
import org.jamespep.mailets.Keeping;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.FieldTest;

/**
 * Finds the rules that would drop most ordinary mail, by a dry run of the file. Every window is
 * open in it, and such a rule only takes note, so that it hides no later one.
 */
final class DropCheck {
  private final Samples samples;
  private final Findings findings;
  private final List<Witness> witnesses = new ArrayList<>();

  DropCheck(Samples samples, Findings findings) {
    this.samples = samples;
    this.findings = findings;
  }

  void check(Chain chain) {
    Chain watched = Samples.watching(chain, this::watched);
    if (!witnesses.isEmpty()) {
      samples.run(
          watched,
          OrdinaryMail.ALL,
          (mail, outcome) -> witnesses.forEach(witness -> witness.settle(mail, outcome)));
      witnesses.forEach(this::report);
    }
  }

  private Step.Pair watched(Step.Pair pair) {
    if (pair.matcher() instanceof FieldTest test
        && pair.mailet().keeping(anySwitch -> false) == Keeping.DROPPED) {
      Witness witness = new Witness(pair);
      if (!Tests.takesEverything(test) && !Tests.takesStrangers(test) && samples.canJudge(test)) {
        witnesses.add(witness);
      }
      return new Step.Pair(pair.line(), pair.source(), test, witness);
    }
    return pair;
  }

  private void report(Witness witness) {
    if (Samples.areMost(witness.dropped.size())) {
      OrdinaryMail first = witness.dropped.get(0);
      findings.warn(
          witness.rule,
          Offsets.start(witness.rule),
          "this rule would drop most ordinary mail: %s of %s sample messages, such as \"%s\" from %s"
              .formatted(
                  witness.dropped.size(), OrdinaryMail.ALL.size(), first.subject(), first.name()));
    }
  }

  /** Stands in for an action that may drop the message. */
  private static final class Witness extends PepMailet {
    private final Step.Pair rule;
    private final List<OrdinaryMail> dropped = new ArrayList<>();
    private boolean wouldDrop;
    private boolean isLastWord;

    Witness(Step.Pair rule) {
      super(Role.CARRIES_ON, List.of());
      this.rule = rule;
    }

    @Override
    protected Flow act(Delivery delivery, List<String> args) {
      if (rule.mailet().keeping(delivery::isOn) != Keeping.DROPPED) {
        return rule.mailet().decide(delivery, rule.source(), "");
      }
      wouldDrop = true;
      isLastWord = !delivery.isOn(Switch.MULTIMATCH) && !isSaved(delivery.outcome());
      return Flow.NEXT;
    }

    void settle(OrdinaryMail mail, Outcome outcome) {
      if (wouldDrop && (isLastWord || !isSaved(outcome))) {
        dropped.add(mail);
      }
      wouldDrop = false;
    }

    private static boolean isSaved(Outcome outcome) {
      return outcome.keptByRule() || outcome.filing().hasCopies();
    }
  }
}
