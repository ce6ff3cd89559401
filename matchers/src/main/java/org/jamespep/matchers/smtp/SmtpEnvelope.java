package org.jamespep.matchers.smtp;

import java.util.List;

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
}
