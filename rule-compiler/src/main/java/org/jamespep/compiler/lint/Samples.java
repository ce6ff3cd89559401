package org.jamespep.compiler.lint;

import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.dryrun.Decider;
import org.jamespep.compiler.dryrun.DryRun;
import org.jamespep.compiler.run.Filter;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.compiler.syntax.ConditionCompiler;
import org.jamespep.compiler.syntax.Term;
import org.jamespep.compiler.syntax.WholeCondition;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.ValueSyntax;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.site.Account;

/**
 * Dry runs of rules on {@link OrdinaryMail}, with every window open and nothing asked of anybody.
 */
record Samples(Decider server, Account account, String fileName) {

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

  /**
   * The rule's condition, in which each test that cannot be judged, or that is excused, counts
   * against it. What it takes, the rule takes whatever those tests give.
   */
  PepMatcher judgeable(Step.Pair pair, Predicate<PlacedTest> isExcused) {
    WrittenRule rule = WrittenRule.of(pair).orElseThrow();
    Map<Term, Term> standIns = new HashMap<>();
    for (PlacedTest placed : rule.tests()) {
      if (isExcused.test(placed) || !canJudge(placed)) {
        boolean isUnderNot = placed.isDenied() != placed.written().negated();
        standIns.put(placed.written(), new Term.Whole(!isUnderNot, "", WholeCondition.TRUE, 0));
      }
    }
    try {
      return standIns.isEmpty()
          ? pair.matcher()
          : new ConditionCompiler().compile(replaced(rule.condition(), standIns));
    } catch (BadSyntax e) {
      throw new IllegalStateException("a test that has compiled does not compile", e);
    }
  }

  private static Term replaced(Term term, Map<Term, Term> standIns) {
    return term instanceof Term.Joined joined
        ? new Term.Joined(
            joined.negated(),
            joined.text(),
            joined.needsAll(),
            joined.terms().stream().map(each -> replaced(each, standIns)).toList())
        : standIns.getOrDefault(term, term);
  }

  /** Made-up mail has no host name or scanner's verdict, and may not have the user's address. */
  private boolean canJudge(PlacedTest placed) {
    FieldTest test = placed.test();
    boolean mayNameUser =
        test.valueSyntax() != ValueSyntax.WHOLE_TEXT || test.value().source().contains("@");
    return test.fields().names().stream()
            .map(Fields::bare)
            .noneMatch(name -> Fields.isOnRequest(name) || name.equals("subaddress"))
        && !(placed.isDenied()
            && HeaderNames.areRecipients(test.fields())
            && mayNameUser
            && !knowsAddress());
  }

  private boolean knowsAddress() {
    return account.address().contains("@") && !account.address().endsWith("@localhost");
  }
}
