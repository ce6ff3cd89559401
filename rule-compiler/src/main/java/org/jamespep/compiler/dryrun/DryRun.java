package org.jamespep.compiler.dryrun;

import java.util.List;
import java.util.Map;
import org.jamespep.Internal;
import org.jamespep.compiler.report.OutcomeJson;
import org.jamespep.compiler.report.TraceReport;
import org.jamespep.compiler.run.Filter;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.message.MessageSource;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.DuplicateCheck;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.Account;

/**
 * One message on its way to one account, to be decided as a delivery is and never committed. Each
 * run of it draws the same lots, so that two sets of rules can be compared.
 *
 * @param recipient the address that the sender used
 */
@Internal
public record DryRun(
    Server server, String account, String recipient, Envelope envelope, MessageSource message) {
  public Delivery decide(RunOptions options) {
    return decide(undecided(), options);
  }

  /** For a message from a mailbox, which is no duplicate of its own delivery. */
  public Delivery decideStored(RunOptions options) {
    return decideStored(server.account(account), options);
  }

  /** The same, for a stand-in for the account that has other files. */
  Delivery decideStored(Account standIn, RunOptions options) {
    Delivery delivery = undecided(standIn);
    DuplicateCheck.of(delivery.scope()).assumeFirst();
    return decide(delivery, options);
  }

  private Delivery decide(Delivery delivery, RunOptions options) {
    if (server instanceof Decider whole) {
      whole.decide(delivery, options);
    } else {
      // The editor can be built on any server, which then has rules but no features.
      new Filter(Map.of()).decide(delivery, options);
    }
    return delivery;
  }

  public Delivery undecided() {
    return undecided(server.account(account));
  }

  private Delivery undecided(Account owner) {
    Arrival arrival = new Arrival(envelope, message, server);
    return new Delivery(new Scope(arrival, owner, () -> List.of(recipient), new Memory()), server);
  }

  /** The result as {@code pep test --json} prints it. */
  public Map<String, Object> json(String name, RunOptions options) {
    Map<String, Object> json = OutcomeJson.of(name, decide(options).outcome());
    options.trace().ifPresent(trace -> json.put("trace", TraceReport.json(trace.lines())));
    return json;
  }
}
