package org.jamespep.james.signals;

import java.util.Objects;
import javax.mail.MessagingException;
import javax.mail.internet.MimeMessage;
import org.apache.mailet.Mail;
import org.jamespep.matchers.site.Site;

/** Writes and removes the headers that hold a server's verdict on a message. */
public final class VerdictHeaders {
  private VerdictHeaders() {}

  /** Removes these unless the client is a trusted relay. A message with none is not touched. */
  public static void removeUntrusted(Mail mail, Site site, String... names)
      throws MessagingException {
    if (site.trustedRelays().contains(Objects.requireNonNullElse(mail.getRemoteAddr(), ""))) {
      return;
    }
    MimeMessage message = mail.getMessage();
    for (String name : names) {
      if (message.getHeader(name) != null) {
        message.removeHeader(name);
      }
    }
  }
}
