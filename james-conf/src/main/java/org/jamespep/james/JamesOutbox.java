package org.jamespep.james;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.james.core.MaybeSender;
import org.apache.james.lifecycle.api.LifecycleUtil;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStreamSource;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.jamespep.mailets.delivery.Outbox;
import org.jamespep.mailets.store.Content;

/** Puts mail on James's spool. Each is a new mail, so no other recipient's marks travel with it. */
record JamesOutbox(MailetContext context, Aliases aliases) implements Outbox {
  @Override
  public void send(String sender, List<String> recipients, Content message) throws IOException {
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
        builder.addRecipient(deliverable(new MailAddress(recipient)));
      }
      MailImpl mail = builder.build();
      try {
        mail.setMessageContent(source);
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
  private MailAddress deliverable(MailAddress address) throws IOException {
    if (context.isLocalServer(address.getDomain())
        && !context.isLocalEmail(address)
        && aliases.targetsOf(address).isEmpty()) {
      throw new IOException("there is no user " + address);
    }
    return address;
  }
}
