package org.jamespep.compiler.run;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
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

  /** Runs the rules that are in force for the recipient. */
  public void decide(Delivery delivery) {
    RuleFinder finder =
        new RuleFinder(delivery.server(), delivery.scope().account(), delivery.scope().workload());
    try {
      finder
          .first(Optional.ofNullable(parents.get(delivery.owner())))
          .ifPresent(file -> run(delivery, finder, file));
    } catch (IOException e) {
      delivery
          .outcome()
          .doubt(new Place(RuleFinder.MAILRULE, 0), "the rules cannot be read: " + e.getMessage());
    }
  }

  /** Runs other rules as if they were the recipient's own. */
  public static void decideWith(Delivery delivery, String name, Chain chain) {
    Account account = delivery.scope().account();
    RuleFile file =
        new RuleFile(
            name, account.files().id() + "/" + name, chain, RuleFile.Origin.OWN, Optional.empty());
    run(delivery, new RuleFinder(delivery.server(), account, delivery.scope().workload()), file);
  }

  private static void run(Delivery delivery, RuleFinder finder, RuleFile file) {
    delivery.scope().setRuleFacts(new ReachableRules(file, finder, delivery.scope()));
    try {
      new ChainRun(delivery, finder).run(file);
    } catch (RuntimeException | StackOverflowError e) {
      LOG.error("the rules of {} met a fault", delivery.owner(), e);
      delivery
          .outcome()
          .doubt(new Place(file.name(), 0), "the rules were cut short by a fault in the server");
    }
  }
}
