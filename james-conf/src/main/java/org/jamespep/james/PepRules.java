package org.jamespep.james;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import javax.inject.Inject;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.james.metrics.api.TimeMetric;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;
import org.jamespep.james.activity.Activity;
import org.jamespep.james.retry.EffectLedger;
import org.jamespep.james.retry.Waiting;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.FateLog;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Progress;
import org.jamespep.mailets.delivery.ResumePoint;
import org.jamespep.mailets.delivery.Summary;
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

  private final Installation installation;
  private PepServer server;
  private Waiting waiting;
  private Activity activity;
  private Meters meters;

  @Inject
  public PepRules(Installation installation) {
    this.installation = installation;
  }

  @Override
  @Initializer
  public void init() throws MessagingException {
    server = installation.setUp(getMailetConfig());
    waiting = server.facility(Waiting.class).orElseThrow();
    activity = installation.running().orElseThrow().facility(Activity.class).orElseThrow();
    meters = installation.meters();
  }

  @Override
  public void destroy() {
    installation.shutDown();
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
        Optional<TimeMetric> timer = meters.startDelivery();
        if (!deliver(arrival, mail, recipient)) {
          dropped.add(recipient);
        }
        timer.ifPresent(TimeMetric::stopAndPublish);
      } catch (RuntimeException | LinkageError | VirtualMachineError e) {
        LOG.error("{} for {}: kept, after a fault", mail.getName(), recipient, e);
        meters.add(Meters.Count.UNFILTERED, 1);
      }
    }
    Commit.drop(mail, dropped);
  }

  /** Returns whether the recipient stays on this mail. */
  private boolean deliver(Arrival arrival, Mail mail, MailAddress recipient) {
    Waiting.dropRepeatedHeaders(mail);
    Delivery delivery = new Delivery(Scope.of(arrival, mail, recipient, new Memory()), server);
    HandBack.Mark.carry(mail, delivery);
    server.decide(delivery);
    Outcome outcome = delivery.outcome();
    // Asked last, since it may cost James a query and most mail meets no rule.
    if (outcome.isPlain() || !getMailetContext().isLocalServer(recipient.getDomain())) {
      meters.add(Meters.Count.KEPT, 1);
      return true;
    }
    if (!outcome.problems().isEmpty() && !server.storeIsReachable()) {
      return !putBack(mail, recipient);
    }
    Optional<Progress> progress = EffectLedger.of(delivery);
    if (progress.isEmpty() && !server.storeIsReachable()) {
      return !putBack(mail, recipient);
    }
    if (outcome.changesCopy()) {
      ResumePoint.note(mail, this);
    }
    Commit.carryOut(delivery, mail, recipient, progress.orElse(Progress.NONE));
    activity.note(delivery);
    meters.add(outcome.kept() ? Meters.Count.KEPT : Meters.Count.NOT_KEPT, 1);
    meters.add(Meters.Count.PROBLEMS, outcome.problems().size());
    (outcome.kept() ? LOG : FateLog.of(LOG))
        .info(
            "{} from <{}> for {}: {}",
            mail.getName(),
            arrival.envelope().sender(),
            recipient,
            new Summary(outcome));
    return outcome.keepsOriginal();
  }

  private boolean putBack(Mail mail, MailAddress recipient) {
    ResumePoint.note(mail, this);
    boolean waits = waiting.putBack(mail, recipient, installation.requeue(getMailetContext()));
    meters.add(waits ? Meters.Count.WAITING : Meters.Count.UNFILTERED, 1);
    return waits;
  }
}
