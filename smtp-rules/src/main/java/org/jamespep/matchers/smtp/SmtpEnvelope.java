package org.jamespep.matchers.smtp;

import java.util.List;
import java.util.Optional;
import org.apache.mailet.AttributeName;
import org.apache.mailet.Mail;
import org.jamespep.Internal;

/**
 * What the SMTP client said before the message.
 *
 * @param sender the address in MAIL FROM; empty for the null sender
 */
public record SmtpEnvelope(
    String sender,
    List<String> recipients,
    String clientIp,
    String helo,
    String serverIp,
    boolean authenticated) {
  private static final AttributeName JMAP_USER =
      AttributeName.of("org.apache.james.jmap.send.MailMetaData.username");

  public SmtpEnvelope {
    recipients = List.copyOf(recipients);
  }

  /** Whether the sender of a mail that James has spooled had logged in, by SMTP or by JMAP. */
  public static boolean isFromLoggedInUser(Mail mail) {
    return loginOf(mail).isPresent();
  }

  /** The name by which that sender had logged in. */
  @Internal
  public static Optional<String> loginOf(Mail mail) {
    return mail.getAttribute(Mail.SMTP_AUTH_USER)
        .or(() -> mail.getAttribute(JMAP_USER))
        .map(login -> login.getValue().value().toString());
  }
}
