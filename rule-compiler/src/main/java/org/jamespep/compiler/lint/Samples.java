package org.jamespep.compiler.lint;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.dryrun.Decider;
import org.jamespep.compiler.dryrun.DryRun;
import org.jamespep.compiler.run.Filter;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.ValueSyntax;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.site.Account;

/**
 * Dry runs of rules on {@link OrdinaryMail}, with every window open and nothing asked of anybody.
 */
record Samples(Decider server, Account account, String fileName) {
  /** Of the values that count only for a rule that names them, those that a message alone gives. */
  private static final Set<String> IN_THE_MESSAGE =
      Set.of("fromdomain", "size", "top", "bottom", "plaintext", "fulltext");

  static boolean areMost(int count) {
    return count * 2 > OrdinaryMail.ALL.size();
  }

  /** The chain's steps, with a stand-in for each rule that is to be watched. */
  static Chain watching(Chain chain, UnaryOperator<Step.Pair> watched) {
    return chain.withSteps(
        chain.steps().stream()
            .filter(step -> !(step instanceof Step.Gate || step instanceof Step.Broken))
            .map(step -> step instanceof Step.Pair pair ? watched.apply(pair) : step)
            .toList());
  }

  void run(Chain chain, List<OrdinaryMail> mails, BiConsumer<OrdinaryMail, Outcome> decided) {
    Decider offline = server.askingNobody();
    RunOptions options = RunOptions.DELIVERY.withRules(fileName, chain);
    String recipient = knowsAddress() ? account.address() : "user@localhost";
    for (OrdinaryMail mail : mails) {
      MessageFile message = mail.to(recipient, ZonedDateTime.now(server.clock()));
      Delivery delivery =
          new DryRun(offline, account.address(), recipient, mail.envelope(), message).undecided();
      new Filter(Map.of()).decide(delivery, options);
      decided.accept(mail, delivery.outcome());
      if (delivery.scope().budget().remainingNanos() <= 0) {
        // Rules this slow would hold up an editor that checks as the user types.
        break;
      }
    }
  }

  /** Made-up mail has no host name or scanner's verdict, and may not have the user's address. */
  boolean canJudge(FieldTest test) {
    boolean mayNameUser =
        test.valueSyntax() != ValueSyntax.WHOLE_TEXT || test.value().source().contains("@");
    return test.fields().names().stream()
            .map(HeaderNames::bare)
            .allMatch(name -> IN_THE_MESSAGE.contains(name) || !Fields.isOnRequest(name))
        && !(test.isNegated()
            && HeaderNames.areRecipients(test.fields())
            && mayNameUser
            && !knowsAddress());
  }

  private boolean knowsAddress() {
    return account.address().contains("@") && !account.address().endsWith("@localhost");
  }
}
