package org.jamespep.james;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.inject.Inject;
import javax.mail.MessagingException;
import javax.mail.internet.AddressException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;
import org.jamespep.mailets.forward.Forwarded;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.message.MailSource;
import org.jamespep.matchers.scope.Envelope;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Goes before James's {@code RecipientRewriteTable}. It notes the recipients as they were given,
 * and turns each of PEP's own addresses, such as an SRS one, into the address that it stands for.
 */
public final class PepRecipients extends GenericMailet {
  private static final Logger LOG = LoggerFactory.getLogger(PepRecipients.class);

  private final Installation installation;

  @Inject
  public PepRecipients(Installation installation) {
    this.installation = installation;
  }

  @Override
  public void init() throws MessagingException {
    checkInitParameters(Set.of());
    installation.noteOwnAddressesArrive();
  }

  /** Mail may pass here again after a rewrite, and the first note is the one that counts. */
  @Override
  public void service(Mail mail) throws MessagingException {
    Map<String, String> givenToMeant = new LinkedHashMap<>();
    Set<MailAddress> recipients = new LinkedHashSet<>();
    for (MailAddress given : mail.getRecipients()) {
      MailAddress meant = meantBy(given, mail);
      if (!meant.equals(given) && !getMailetContext().isLocalServer(meant.getDomain())) {
        if (sendOn(mail, given, meant)) {
          continue;
        }
        meant = given;
      }
      givenToMeant.put(given.asString(), meant.asString());
      recipients.add(meant);
    }
    if (!OriginalRecipients.areNoted(mail)) {
      OriginalRecipients.note(mail, givenToMeant);
    }
    mail.setRecipients(recipients);
    if (recipients.isEmpty()) {
      mail.setState(Mail.GHOST);
    }
  }

  /**
   * Sends a mail of its own, as the right to relay would hold for all of this one's recipients. If
   * that fails, James files the mail as it does for an unknown user.
   */
  private boolean sendOn(Mail mail, MailAddress given, MailAddress meant) {
    Content bytes =
        out -> {
          try (InputStream in = new MailSource(mail).open()) {
            in.transferTo(out);
          }
        };
    try {
      installation
          .running()
          .orElseThrow()
          .outbox()
          .send(
              Envelope.of(mail).sender(),
              List.of(meant.asString()),
              new Forwarded(given.asString(), bytes));
      return true;
    } catch (IOException | RuntimeException e) {
      LOG.error("{}: cannot send mail for {} on to {}", mail.getName(), given, meant, e);
      return false;
    }
  }

  private MailAddress meantBy(MailAddress given, Mail mail) throws AddressException {
    Optional<String> meant =
        installation
            .running()
            .flatMap(server -> server.meantBy(given.asString(), Envelope.of(mail).sender()));
    if (meant.isEmpty() || !getMailetContext().isLocalServer(given.getDomain())) {
      return given;
    }
    return new MailAddress(meant.get());
  }
}
