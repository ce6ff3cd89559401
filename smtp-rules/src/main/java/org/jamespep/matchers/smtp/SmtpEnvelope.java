package org.jamespep.matchers.smtp;

import java.util.List;
import org.apache.mailet.Mail;
import org.jamespep.matchers.scope.Envelope;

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
  public SmtpEnvelope {
    recipients = List.copyOf(recipients);
  }

  /** Whether the sender of a mail that James has spooled had logged in, by SMTP or by JMAP. */
  public static boolean isFromLoggedInUser(Mail mail) {
    return Envelope.isFromLoggedInUser(mail);
  }
}
