package org.jamespep.james;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.inject.Inject;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Fired;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Remark;
import org.jamespep.matchers.Initializer;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Filters each recipient's mail by their {@code mailrule} file. It goes just before {@code
 * LocalDelivery}, which stores the message for the recipients that are left.
 */
public final class PepRules extends GenericMailet {
  private static final Logger LOG = LoggerFactory.getLogger(PepRules.class);
  private static final int MOST_RULES_LOGGED = 20;

  private final Installation installation;
  private PepServer server;

  @Inject
  public PepRules(Installation installation) {
    this.installation = installation;
  }

  @Override
  @Initializer
  public void init() throws MessagingException {
    server = installation.setUp(getMailetConfig());
  }

  @Override
  public void destroy() {
    server.stop();
  }

  @Override
  public String getMailetInfo() {
    return "PEP for James";
  }

  /** Throws nothing: James would send every recipient to its error processor. */
  @Override
  public void service(Mail mail) {
    Arrival arrival = Arrival.of(mail, server);
    Set<MailAddress> dropped = new HashSet<>();
    for (MailAddress recipient : new LinkedHashSet<>(mail.getRecipients())) {
      try {
        if (!deliver(arrival, mail, recipient)) {
          dropped.add(recipient);
        }
      } catch (RuntimeException | LinkageError | VirtualMachineError e) {
        LOG.error("{} for {}: kept, after a fault", mail.getName(), recipient, e);
      }
    }
    Commit.drop(mail, dropped);
  }

  /** Returns whether the recipient stays on this mail. */
  private boolean deliver(Arrival arrival, Mail mail, MailAddress recipient) {
    Delivery delivery = new Delivery(Scope.of(arrival, mail, recipient, new Memory()), server);
    HandBack.Mark.carry(mail, delivery);
    server.decide(delivery);
    Outcome outcome = delivery.outcome();
    // Asked last, since it may cost James a query and most mail meets no rule.
    if (outcome.isPlain() || !getMailetContext().isLocalServer(recipient.getDomain())) {
      return true;
    }
    Commit.carryOut(delivery, mail, recipient);
    LOG.info(
        "{} from <{}> for {}: {}",
        mail.getName(),
        arrival.envelope().sender(),
        recipient,
        summary(outcome));
    return outcome.keepsOriginal();
  }

  private static String summary(Outcome outcome) {
    List<Fired> fired = outcome.fired();
    Stream<String> rules =
        fired.stream()
            .skip(Math.max(0, fired.size() - MOST_RULES_LOGGED))
            .map(rule -> rule.action() + " at " + rule.place());
    String fate =
        outcome.kept()
            ? (outcome.superseded() ? "kept as a changed copy" : "kept")
                + outcome.folder().map(" in "::concat).orElse("")
            : "not kept";
    return Stream.of(Stream.of(fate), rules, outcome.remarks().stream().map(Remark::toString))
        .flatMap(Function.identity())
        .collect(Collectors.joining("; "));
  }
}
