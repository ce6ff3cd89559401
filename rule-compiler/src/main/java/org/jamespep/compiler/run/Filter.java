package org.jamespep.compiler.run;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.matchers.site.Account;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a recipient's rules, to decide a delivery. A dry run is this without the commit. */
public final class Filter {
  private static final Logger LOG = LoggerFactory.getLogger(Filter.class);

  private final Map<String, String> parents;

  /** Takes each child's address with its parent's, in lower case. */
  public Filter(Map<String, String> parents) {
    this.parents = Map.copyOf(parents);
  }

  @Internal
  public void decide(Delivery delivery, RunOptions options) {
    Account account = delivery.scope().account();
    RuleFinder finder = new RuleFinder(delivery.server(), account, delivery.scope().workload());
    Optional<String> parent =
        Optional.ofNullable(options.withParent() ? parents.get(delivery.owner()) : null);
    try {
      Optional<RuleFile> first =
          options.rules().isPresent()
              ? Optional.of(asOwn(options.rules().get(), account))
              : finder.first(parent);
      first.ifPresent(file -> run(delivery, finder, file, options));
    } catch (IOException e) {
      delivery
          .outcome()
          .doubt(new Place(RuleFinder.MAILRULE, 0), "the rules cannot be read: " + e.getMessage());
    }
  }

  /**
   * Runs the rules that are in force for the recipient.
   *
   * @deprecated The server decides a delivery, with its features as well as the rules.
   */
  @Deprecated
  public void decide(Delivery delivery) {
    decide(delivery, RunOptions.implied());
  }

  /**
   * Runs other rules as if they were the recipient's own.
   *
   * @deprecated The server decides a delivery, with its features as well as the rules.
   */
  @Deprecated
  public static void decideWith(Delivery delivery, String name, Chain chain) {
    new Filter(Map.of()).decide(delivery, RunOptions.implied().withRules(name, chain));
  }

  private static RuleFile asOwn(RunOptions.Rules rules, Account account) {
    String identity = account.files().id() + "/" + rules.name();
    return new RuleFile(
        rules.name(), identity, rules.chain(), RuleFile.Origin.OWN, Optional.empty());
  }

  private static void run(Delivery delivery, RuleFinder finder, RuleFile file, RunOptions options) {
    delivery.scope().setRuleFacts(new ReachableRules(file, finder, delivery.scope()));
    try {
      new ChainRun(delivery, finder, options).runFirst(file);
    } catch (RuntimeException | StackOverflowError e) {
      LOG.error("the rules of {} met a fault", delivery.owner(), e);
      delivery
          .outcome()
          .doubt(new Place(file.name(), 0), "the rules were cut short by a fault in the server");
    }
  }
}
