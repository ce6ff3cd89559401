package org.jamespep.matchers.scope;

import java.time.Instant;
import org.apache.mailet.Mail;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MailSource;
import org.jamespep.matchers.message.MessageSource;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Site;
import org.jspecify.annotations.Nullable;

/** One message with its envelope: all that its recipients share. For one thread. */
public final class Arrival {
  private final Envelope envelope;
  private final MessageView message;
  private final Site site;
  private final Instant time;
  private @Nullable String senderIp;

  public Arrival(Envelope envelope, MessageSource source, Site site) {
    this.envelope = envelope;
    this.message = new MessageView(source, site.limits());
    this.site = site;
    this.time = site.clock().instant();
  }

  public static Arrival of(Mail mail, Site site) {
    return new Arrival(Envelope.of(mail), new MailSource(mail), site);
  }

  public Envelope envelope() {
    return envelope;
  }

  public MessageView message() {
    return message;
  }

  public Site site() {
    return site;
  }

  public Instant time() {
    return time;
  }

  /** The client, or the first untrusted hop before it if it is a trusted relay. May be empty. */
  public String senderIp() throws CannotTell {
    if (senderIp == null) {
      senderIp = Hops.firstUntrusted(envelope.clientIp(), message, site.trustedRelays());
    }
    return senderIp;
  }
}
