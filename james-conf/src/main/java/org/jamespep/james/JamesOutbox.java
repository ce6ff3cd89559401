package org.jamespep.james;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javax.mail.MessagingException;
import javax.mail.internet.AddressException;
import org.apache.james.core.MailAddress;
import org.apache.james.core.MaybeSender;
import org.apache.james.core.Username;
import org.apache.james.lifecycle.api.LifecycleUtil;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStreamSource;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.jamespep.james.smtp.Screening;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outbox;
import org.jamespep.mailets.forward.Forwarded;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.scan.Verdicts;

/** Puts mail on James's spool. Each is a new mail, so no other recipient's marks travel with it. */
record JamesOutbox(MailetContext context, Aliases aliases, Installation installation, Relay relay)
    implements Outbox {
  @Override
  public void send(String sender, List<String> recipients, Content message) throws IOException {
    if (message instanceof Forwarded forwarded) {
      forward(sender, recipients, forwarded);
    } else {
      spool(sender, deliverable(recipients, sender), message, Mail.DEFAULT, Verdicts.NONE::putOn);
    }
  }

  /** Sends to all who can be reached, and only then reports those who cannot. */
  private void forward(String sender, List<String> recipients, Forwarded message)
      throws IOException {
    Set<MailAddress> inside = new LinkedHashSet<>();
    Set<MailAddress> outside = new LinkedHashSet<>();
    List<String> failures = new ArrayList<>();
    for (String recipient : recipients) {
      try {
        MailAddress address = deliverable(recipient, sender);
        List<MailAddress> targets = aliases.targetsOf(address);
        List<MailAddress> ends = targets.isEmpty() ? List.of(address) : targets;
        if (ends.stream().anyMatch(end -> context.isLocalServer(end.getDomain()))) {
          inside.add(address);
        } else {
          outside.addAll(ends);
        }
      } catch (IOException e) {
        failures.add(String.valueOf(e.getMessage()));
      }
    }
    if (!inside.isEmpty()) {
      spool(sender, inside, message, Mail.DEFAULT, message.verdicts()::putOn);
    }
    if (!outside.isEmpty()) {
      spool(relay.sender(sender, message.by()), outside, message, relay.processor(), mail -> {});
    }
    if (!failures.isEmpty()) {
      String others = failures.size() < recipients.size() ? "the others got it, but " : "";
      throw new IOException(others + String.join("; ", failures));
    }
  }

  boolean isLocal(MailAddress address) {
    try {
      return context.isLocalServer(address.getDomain())
          && (context.isLocalEmail(address) || !aliases.targetsOf(address).isEmpty());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void handBack(HandBack back, Username login) throws IOException {
    spool(
        back.envelope().sender(),
        deliverable(List.of(back.account()), back.envelope().sender()),
        back.message(),
        Mail.DEFAULT,
        mail -> {
          back.mark().putOn(mail, back.account());
          back.verdicts().putOn(mail);
          OriginalRecipients.note(mail, Map.of(back.envelopeTo(), back.account()));
          back.folder().ifPresent(folder -> Commit.direct(mail, login, folder));
          if (!back.envelope().clientIp().isEmpty()) {
            mail.setRemoteAddr(back.envelope().clientIp());
          }
        });
  }

  private void spool(
      String sender,
      Collection<MailAddress> recipients,
      Content message,
      String processor,
      Consumer<MailImpl> marks)
      throws IOException {
    String name = MailImpl.getId();
    MimeMessageInputStreamSource source = MimeMessageInputStreamSource.create(name);
    try {
      try (OutputStream out = source.getWritableOutputStream()) {
        message.writeTo(out);
      }
      MailImpl.Builder builder = MailImpl.builder().name(name);
      builder.sender(
          sender.isEmpty() ? MaybeSender.nullSender() : MaybeSender.of(new MailAddress(sender)));
      builder.addRecipients(recipients);
      MailImpl mail = builder.build();
      try {
        mail.setMessageContent(source);
        marks.accept(mail);
        Screening.exempt(mail);
        context.sendMail(mail, processor);
      } finally {
        LifecycleUtil.dispose(mail);
      }
    } catch (MessagingException e) {
      throw new IOException("James did not take the message: " + e.getMessage(), e);
    } finally {
      LifecycleUtil.dispose(source);
    }
  }

  private List<MailAddress> deliverable(List<String> recipients, String sender) throws IOException {
    List<MailAddress> addresses = new ArrayList<>();
    for (String recipient : recipients) {
      addresses.add(deliverable(recipient, sender));
    }
    return addresses;
  }

  /** James would take mail for a local address that leads nowhere, and then fail it. */
  private MailAddress deliverable(String recipient, String sender) throws IOException {
    MailAddress address;
    try {
      address = new MailAddress(recipient);
    } catch (AddressException e) {
      throw new IOException(recipient + " is not a mail address", e);
    }
    if (context.isLocalServer(address.getDomain())
        && !context.isLocalEmail(address)
        && aliases.targetsOf(address).isEmpty()
        && installation
            .running()
            .flatMap(server -> server.meantBy(address.asString(), sender))
            .isEmpty()) {
      throw new IOException("there is no user " + address);
    }
    return address;
  }
}
