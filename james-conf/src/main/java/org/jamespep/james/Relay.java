package org.jamespep.james;

import java.io.IOException;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.james.core.Domain;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.jamespep.james.resume.Processors;
import org.jamespep.james.srs.ForwardSettings;
import org.jamespep.mailets.compose.Address;

/** The way that a forward takes to another server. */
record Relay(
    Optional<Processors> processors,
    MailetContext context,
    Installation installation,
    Started<ForwardSettings> forwarding) {
  private static final String USUAL_PROCESSOR = "relay";

  @Inject
  Relay {}

  /**
   * Straight to RemoteDelivery where that can be done. James's {@code transport} processor marks
   * every message as changed, after which JavaMail rewrites its headers or fails on them.
   */
  String processor() throws IOException {
    Optional<String> named = settings().relayProcessor();
    if (named.isEmpty()) {
      return exists(USUAL_PROCESSOR) ? USUAL_PROCESSOR : Mail.DEFAULT;
    }
    if (!exists(named.get())) {
      throw new IOException("<relayProcessor>: James has no processor \"" + named.get() + "\"");
    }
    return named.get();
  }

  private boolean exists(String processor) {
    return processors.filter(all -> all.has(processor)).isPresent();
  }

  /** The envelope sender to go out with. It is never an address whose bounces would be refused. */
  String sender(String original, String forwarder) throws IOException {
    ForwardSettings settings = settings();
    if (settings.shortSrs().isEmpty()
        || original.isEmpty()
        || isLocal(Address.domainOf(original))) {
      return original;
    }
    // When the next server refuses a forward, James writes the bounce, which no SMTP hook sees.
    if (!installation.hasRecipientsMailet()) {
      throw new IOException("<srsSecret> needs the PepRecipients mailet, or bounces would be lost");
    }
    String domain = settings.srsDomain().orElse(Address.domainOf(forwarder));
    if (!isLocal(domain)) {
      throw new IOException("<srsDomain>: James takes no mail for " + domain);
    }
    return settings.shortSrs().get().forward(original, domain);
  }

  private boolean isLocal(String domain) {
    return !domain.startsWith("[") && context.isLocalServer(Domain.of(domain));
  }

  private ForwardSettings settings() {
    return forwarding.get().orElse(ForwardSettings.STANDARD);
  }
}
