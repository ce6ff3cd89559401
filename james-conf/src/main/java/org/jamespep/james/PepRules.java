package org.jamespep.james;

import com.google.inject.Injector;
import java.util.Optional;
import javax.inject.Inject;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;
import org.jamespep.james.delivery.DeliveryLoop;
import org.jamespep.james.resume.Requeue;
import org.jamespep.james.resume.ResumeQueue;
import org.jamespep.james.turns.Turns;
import org.jamespep.mailets.delivery.ResumePoint;
import org.jamespep.matchers.Initializer;

/**
 * Filters each recipient's mail by their {@code mailrule} file. It goes just before {@code
 * LocalDelivery}, which stores the message for the recipients that are left.
 */
public final class PepRules extends GenericMailet {
  private final Installation installation;
  private DeliveryLoop loop;
  private Caller caller;

  @Inject
  public PepRules(Installation installation) {
    this.installation = installation;
  }

  @Override
  @Initializer
  public void init() throws MessagingException {
    loop = installation.setUp(getMailetConfig()).injector().getInstance(DeliveryLoop.class);
    Injector services = installation.services(getMailetContext());
    Requeue requeue = services.getInstance(Requeue.class);
    // The queue asks for turns too, and it belongs to the first server.
    Optional<Turns> turns =
        installation
            .first()
            .filter(first -> requeue instanceof ResumeQueue)
            .map(first -> first.injector().getInstance(Turns.class));
    caller = new Caller(this, requeue, turns, services.getInstance(Meters.class));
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
    loop.deliver(mail, caller);
  }

  private record Caller(PepRules mailet, Requeue requeue, Optional<Turns> turns, Meters meters)
      implements DeliveryLoop.Caller {
    @Override
    public boolean isLocal(MailAddress recipient) {
      return mailet.getMailetContext().isLocalServer(recipient.getDomain());
    }

    @Override
    public void noteResumePoint(Mail mail) {
      ResumePoint.note(mail, mailet);
    }

    @Override
    public DeliveryLoop.Ending begin(MailAddress recipient) {
      return meters.beginDelivery();
    }
  }
}
