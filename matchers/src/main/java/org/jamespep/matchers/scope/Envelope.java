package org.jamespep.matchers.scope;

import java.util.Objects;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;

/**
 * How a message came.
 *
 * @param id unique to this message
 * @param sender the address in MAIL FROM; empty for the null sender
 * @param clientIp of the connecting client; empty if unknown
 */
public record Envelope(String id, String sender, String clientIp) {
  public static Envelope of(Mail mail) {
    return new Envelope(
        mail.getName(),
        mail.getMaybeSender().asOptional().map(MailAddress::asString).orElse(""),
        Objects.requireNonNullElse(mail.getRemoteAddr(), ""));
  }

  public boolean hasNullSender() {
    return sender.isEmpty();
  }
}
