package org.jamespep.james;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.james.core.MaybeSender;
import org.apache.james.core.Username;
import org.apache.james.lifecycle.api.LifecycleUtil;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStreamSource;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outbox;
import org.jamespep.mailets.store.Content;

/** Puts mail on James's spool. Each is a new mail, so no other recipient's marks travel with it. */
record JamesOutbox(MailetContext context, Aliases aliases, Installation installation)
    implements Outbox {
  @Override
  public void send(String sender, List<String> recipients, Content message) throws IOException {
    spool(sender, recipients, message, mail -> {});
  }

  void handBack(HandBack back, Username login) throws IOException {
    spool(
        back.envelope().sender(),
        List.of(back.account()),
        back.message(),
        mail -> {
          back.mark().putOn(mail, back.account());
          OriginalRecipients.note(mail, Map.of(back.envelopeTo(), back.account()));
          back.folder().ifPresent(folder -> Commit.direct(mail, login, folder));
          if (!back.envelope().clientIp().isEmpty()) {
            mail.setRemoteAddr(back.envelope().clientIp());
          }
        });
  }

  private void spool(
      String sender, List<String> recipients, Content message, Consumer<MailImpl> marks)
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
      for (String recipient : recipients) {
        builder.addRecipient(deliverable(new MailAddress(recipient), sender));
      }
      MailImpl mail = builder.build();
      try {
        mail.setMessageContent(source);
        marks.accept(mail);
        context.sendMail(mail, Mail.DEFAULT);
      } finally {
        LifecycleUtil.dispose(mail);
      }
    } catch (MessagingException e) {
      throw new IOException("James did not take the message: " + e.getMessage(), e);
    } finally {
      LifecycleUtil.dispose(source);
    }
  }

  /** James would take mail for a local address that leads nowhere, and then fail it. */
  private MailAddress deliverable(MailAddress address, String sender) throws IOException {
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
