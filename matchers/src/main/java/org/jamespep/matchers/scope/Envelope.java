package org.jamespep.matchers.scope;

import java.util.Objects;
import java.util.Optional;
import org.apache.james.core.MailAddress;
import org.apache.mailet.AttributeName;
import org.apache.mailet.Mail;
import org.jamespep.Internal;

/**
 * How a message came.
 *
 * @param id unique to this message
 * @param sender the address in MAIL FROM; empty for the null sender
 * @param clientIp of the connecting client; empty if unknown
 */
public record Envelope(String id, String sender, String clientIp) {
  private static final AttributeName JMAP_USER =
      AttributeName.of("org.apache.james.jmap.send.MailMetaData.username");

  public static Envelope of(Mail mail) {
    return new Envelope(
        mail.getName(),
        mail.getMaybeSender().asOptional().map(MailAddress::asString).orElse(""),
        Objects.requireNonNullElse(mail.getRemoteAddr(), ""));
  }

  /** Whether the sender of a mail that James has spooled had logged in, by SMTP or by JMAP. */
  @Internal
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

  public boolean hasNullSender() {
    return sender.isEmpty();
  }
}
