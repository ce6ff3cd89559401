package org.jamespep.compiler.lint;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.dryrun.Decider;
import org.jamespep.compiler.dryrun.DryRun;
import org.jamespep.compiler.run.Filter;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.mailets.Keeping;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.ValueSyntax;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.site.Account;

/**
 * Finds the rules that would drop most ordinary mail, by a dry run of the file. Every window is
 * open in it, and such a rule only takes note, so that it hides no later one.
 */
final class DropCheck {
  private final Decider server;
  private final Account account;
  private final Findings findings;
  private final List<Witness> witnesses = new ArrayList<>();

  DropCheck(Decider server, Account account, Findings findings) {
    this.server = server;
    this.account = account;
    this.findings = findings;
  }

  void check(Chain chain, String name) {
    List<Step> steps =
        chain.steps().stream()
            .filter(step -> !(step instanceof Step.Gate || step instanceof Step.Broken))
            .map(this::watched)
            .toList();
    if (witnesses.isEmpty()) {
      return;
    }
    Decider offline = server.askingNobody();
    RunOptions options = RunOptions.DELIVERY.withRules(name, chain.withSteps(steps));
    String recipient = knowsAddress() ? account.address() : "user@localhost";
    for (OrdinaryMail mail : OrdinaryMail.ALL) {
      MessageFile message = mail.to(recipient, ZonedDateTime.now(server.clock()));
      Delivery delivery =
          new DryRun(offline, account.address(), recipient, mail.envelope(), message).undecided();
      new Filter(Map.of()).decide(delivery, options);
      witnesses.forEach(witness -> witness.settle(mail, delivery.outcome()));
      if (delivery.scope().budget().remainingNanos() <= 0) {
        // Rules this slow would hold up an editor that checks as the user types.
        break;
      }
    }
    witnesses.forEach(this::report);
  }

  private Step watched(Step step) {
    if (step instanceof Step.Pair pair
        && pair.matcher() instanceof FieldTest test
        && pair.mailet().keeping(anySwitch -> false) == Keeping.DROPPED) {
      Witness witness = new Witness(pair);
      if (!Tests.takesEverything(test) && !Tests.takesStrangers(test) && canJudge(test)) {
        witnesses.add(witness);
      }
      return new Step.Pair(pair.line(), pair.source(), test, witness);
    }
    return step;
  }

  /** Made-up mail has no host name or scanner's verdict, and may not have the user's address. */
  private boolean canJudge(FieldTest test) {
    boolean mayNameUser =
        test.valueSyntax() != ValueSyntax.WHOLE_TEXT || test.value().source().contains("@");
    return test.fields().names().stream().map(HeaderNames::bare).noneMatch(Fields::isOnRequest)
        && !(test.isNegated()
            && HeaderNames.areRecipients(test.fields())
            && mayNameUser
            && !knowsAddress());
  }

  private boolean knowsAddress() {
    return account.address().contains("@") && !account.address().endsWith("@localhost");
  }

  private void report(Witness witness) {
    if (witness.dropped.size() * 2 > OrdinaryMail.ALL.size()) {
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
      isLastWord = !delivery.isOn(Switch.MULTIMATCH) && !delivery.outcome().keptByRule();
      return Flow.NEXT;
    }

    void settle(OrdinaryMail mail, Outcome outcome) {
      if (wouldDrop && (isLastWord || !outcome.keptByRule())) {
        dropped.add(mail);
      }
      wouldDrop = false;
    }
  }
}
