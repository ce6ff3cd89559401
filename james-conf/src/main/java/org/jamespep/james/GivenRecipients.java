package org.jamespep.james;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.mail.MessagingException;
import javax.mail.internet.AddressException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.apache.mailet.PerRecipientHeaders;
import org.jamespep.james.known.Correspondents;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.HiddenCopy;
import org.jamespep.mailets.forward.Forwarded;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.message.MailSource;
import org.jamespep.matchers.scope.Envelope;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Notes a mail's recipients as they were given, and turns each of PEP's own addresses, such as an
 * SRS one or a sub-address, into the address that it stands for. That may leave the mail with no
 * recipients.
 */
record GivenRecipients(PepServer server, MailetContext context) {
  private static final Logger LOG = LoggerFactory.getLogger(GivenRecipients.class);

  /**
   * Mail may pass here again after a rewrite, and the first note is the one that counts.
   *
   * @param login of the user who has sent it, to whom the recipients become known
   */
  void resolve(Mail mail, Optional<String> login) throws MessagingException {
    Map<String, String> givenToMeant = new LinkedHashMap<>();
    Set<MailAddress> recipients = new LinkedHashSet<>();
    for (MailAddress given : mail.getRecipients()) {
      MailAddress meant = meantBy(given, mail);
      if (!meant.equals(given) && !context.isLocalServer(meant.getDomain())) {
        if (sendOn(mail, given, meant)) {
          continue;
        }
        meant = given;
      }
      givenToMeant.put(given.asString(), meant.asString());
      recipients.add(meant);
      passHeadersOn(mail, given, meant);
    }
    if (!OriginalRecipients.areNoted(mail)) {
      OriginalRecipients.note(mail, givenToMeant);
      login.ifPresent(user -> makeKnown(user, mail, givenToMeant));
    }
    mail.setRecipients(recipients);
  }

  /** The list would tell the sender of a hidden copy. */
  private void makeKnown(String login, Mail mail, Map<String, String> givenToMeant) {
    List<String> named =
        givenToMeant.entrySet().stream()
            .filter(each -> !HiddenCopy.goesTo(each.getKey(), mail))
            .map(Map.Entry::getValue)
            .toList();
    server.injector().getInstance(Correspondents.class).noteSent(login, mail, named);
  }

  /**
   * Sends a mail of its own, as the right to relay would hold for all of this one's recipients. If
   * that fails, James files the mail as it does for an unknown user.
   */
  private boolean sendOn(Mail mail, MailAddress given, MailAddress meant) {
    Content bytes = Content.from(new MailSource(mail)::open);
    try {
      server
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

  /** James's scanners add their headers for each address as it was given. */
  private static void passHeadersOn(Mail mail, MailAddress given, MailAddress meant) {
    PerRecipientHeaders headers = mail.getPerRecipientSpecificHeaders();
    if (!meant.equals(given) && headers.getHeadersForRecipient(meant).isEmpty()) {
      List.copyOf(headers.getHeadersForRecipient(given))
          .forEach(header -> mail.addSpecificHeaderForRecipient(header, meant));
    }
  }

  private MailAddress meantBy(MailAddress given, Mail mail) throws AddressException {
    Optional<String> meant = server.meantBy(given.asString(), Envelope.of(mail).sender());
    boolean isPepsOwn = meant.isPresent() && context.isLocalServer(given.getDomain());
    return server
        .host()
        .withoutSubAddress(isPepsOwn ? new MailAddress(meant.orElseThrow()) : given);
  }
}
