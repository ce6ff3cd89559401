package org.jamespep.james;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.inject.Inject;
import javax.mail.internet.AddressException;
import org.apache.james.core.MailAddress;
import org.apache.james.core.MaybeSender;
import org.apache.james.core.Username;
import org.apache.james.server.core.MailImpl;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.jamespep.james.resume.NewMail;
import org.jamespep.james.resume.Requeue;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.smtp.Screening;
import org.jamespep.mailets.challenge.Released;
import org.jamespep.mailets.delivery.Cause;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outbox;
import org.jamespep.mailets.delivery.Storing;
import org.jamespep.mailets.forward.Forwarded;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.dns.Receipt;
import org.jamespep.matchers.scan.Verdicts;
import org.jamespep.matchers.scope.Origin;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;

/** Gives mail to James. Each is a new mail, so no other recipient's marks travel with it. */
record JamesOutbox(
    MailetContext context,
    Aliases aliases,
    Relay relay,
    Requeue requeue,
    Installation installation,
    Started<PepServer> server)
    implements Outbox {
  @Inject
  JamesOutbox {}

  @Override
  public void send(String sender, List<String> recipients, Content message) throws IOException {
    send(sender, recipients, message, Optional.empty());
  }

  @Override
  public void send(String sender, List<String> recipients, Content message, Cause cause)
      throws IOException {
    send(sender, recipients, message, Optional.of(cause));
  }

  /** Sends to all who can be reached, and only then reports those who cannot. */
  private void send(String sender, List<String> recipients, Content message, Optional<Cause> cause)
      throws IOException {
    Destinations to = destinations(recipients, sender);
    Verdicts verdicts =
        message instanceof Forwarded forwarded ? forwarded.verdicts() : Verdicts.NONE;
    Batches batches = new Batches(context, message, cause);
    // As one mail, in which James makes one recipient of a user's several aliases.
    batches.send(
        senderOf(sender),
        to.inside(),
        Long.MAX_VALUE,
        Mail.DEFAULT,
        mail -> {
          verdicts.putOn(mail);
          if (message instanceof Forwarded forwarded) {
            Receipt.putOn(mail, forwarded.receipt());
          }
          cause.ifPresent(known -> known.putOn(mail));
          OriginalRecipients.noteUnchanged(mail, recipients);
        });
    long most =
        server.get().map(PepServer::limits).orElse(Limits.STANDARD).get(Limit.BATCH_RECIPIENTS);
    if (message instanceof Forwarded forwarded && !to.outside().isEmpty()) {
      // Another server's bounce would tell the sender of a hidden copy.
      boolean hide = !sender.isEmpty() && cause.filter(Cause::hidden).isPresent();
      String from = hide ? forwarded.by() : relay.sender(sender, forwarded.by());
      batches.send(senderOf(from), to.outside(), most, relay.processor(), mail -> {});
    } else {
      batches.send(senderOf(sender), to.outside(), most, Mail.DEFAULT, Verdicts.NONE::putOn);
    }
    to.requireAll();
  }

  private Destinations destinations(List<String> recipients, String sender) {
    return new Destinations(
        recipients,
        context,
        aliases,
        address ->
            installation.hasRecipientsMailet()
                && server
                    .get()
                    .flatMap(pep -> pep.meantBy(address.asString(), sender))
                    .isPresent());
  }

  /**
   * @param hasMailbox false for an alias, which only James's whole route can deliver
   */
  void handBack(HandBack back, Username login, boolean hasMailbox) throws IOException {
    boolean resumes = hasMailbox || back.original().isPresent();
    if (!resumes) {
      destinations(List.of(back.account()), back.envelope().sender()).requireAll();
    }
    Requeue queue = resumes ? requeue : Requeue.bySpool(context);
    String name =
        Origin.causeIn(back.envelope().id()).map(Origin::nameCausedBy).orElseGet(MailImpl::getId);
    new NewMail(
            back.mark().addedTo(name, back.account()),
            senderOf(back.envelope().sender()),
            List.of(addressOf(back.account())),
            back.message())
        .send(
            mail -> {
              back.original().ifPresent(original -> NewMail.inherit(original, mail));
              back.mark().putOn(mail, back.account());
              back.verdicts().putOn(mail);
              if (back.message() instanceof Released released) {
                released.putTicketOn(mail);
                Storing.noteStored(mail, back.account(), released.copies());
              }
              OriginalRecipients.note(mail, Map.of(back.envelopeTo(), back.account()));
              if (Commit.folderFor(mail, login.asString()).isEmpty()) {
                back.folder().ifPresent(folder -> Commit.direct(mail, login, folder));
              }
              if (!back.envelope().clientIp().isEmpty()) {
                mail.setRemoteAddr(back.envelope().clientIp());
              }
              Screening.exempt(mail);
              queue.add(mail, Duration.ZERO);
            });
  }

  private static MaybeSender senderOf(String sender) throws IOException {
    return sender.isEmpty() ? MaybeSender.nullSender() : MaybeSender.of(addressOf(sender));
  }

  private static MailAddress addressOf(String text) throws IOException {
    try {
      return new MailAddress(text);
    } catch (AddressException e) {
      throw new IOException(text + " is not a mail address", e);
    }
  }
}
