package org.jamespep.james.resume;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.james.core.MaybeSender;
import org.apache.james.lifecycle.api.LifecycleUtil;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStreamSource;
import org.apache.mailet.Mail;
import org.jamespep.Internal;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.message.EightBitHeaders;

/** A mail of PEP's making, which lasts until James has queued it. */
@Internal
public record NewMail(
    String name, MaybeSender sender, Collection<MailAddress> recipients, Content message) {
  /** Marks the mail and hands it to a queue. */
  @FunctionalInterface
  public interface Sending {
    void of(MailImpl mail) throws MessagingException;
  }

  public void send(Sending sending) throws IOException {
    MimeMessageInputStreamSource source = MimeMessageInputStreamSource.create(name);
    try {
      try (OutputStream out = source.getWritableOutputStream()) {
        message.writeTo(out);
      }
      MailImpl.Builder builder = MailImpl.builder().name(name);
      builder.sender(sender);
      builder.addRecipients(recipients);
      MailImpl mail = builder.build();
      try {
        mail.setMessageContent(source);
        EightBitHeaders.noteOn(mail);
        sending.of(mail);
      } finally {
        LifecycleUtil.dispose(mail);
      }
    } catch (MessagingException e) {
      throw new IOException("James did not take the message: " + e.getMessage(), e);
    } finally {
      LifecycleUtil.dispose(source);
    }
  }

  /** Gives a copy all that earlier mailets and hooks have noted on the original. */
  public static void inherit(Mail original, MailImpl copy) {
    copy.setRemoteAddr(original.getRemoteAddr());
    copy.setRemoteHost(original.getRemoteHost());
    original.attributes().forEach(copy::setAttribute);
  }
}
