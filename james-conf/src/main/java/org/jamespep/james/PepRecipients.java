package org.jamespep.james;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.inject.Inject;
import javax.mail.MessagingException;
import javax.mail.internet.AddressException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;
import org.jamespep.matchers.scope.Envelope;

/**
 * Goes before James's {@code RecipientRewriteTable}. It notes the recipients as they were given,
 * and turns each of PEP's own addresses, such as an SRS one, into the address that it stands for.
 */
public final class PepRecipients extends GenericMailet {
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
      givenToMeant.put(given.asString(), meant.asString());
      recipients.add(meant);
    }
    if (!OriginalRecipients.areNoted(mail)) {
      OriginalRecipients.note(mail, givenToMeant);
    }
    mail.setRecipients(recipients);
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
