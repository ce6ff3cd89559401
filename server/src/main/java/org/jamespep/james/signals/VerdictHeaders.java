package org.jamespep.james.signals;

import java.util.Locale;
import javax.mail.MessagingException;
import javax.mail.internet.MimeMessage;
import org.apache.mailet.Mail;
import org.jamespep.matchers.scan.Verdicts;
import org.jamespep.matchers.site.Site;

/** Clears the way for a mailet that writes its verdict on a message into a header. */
public final class VerdictHeaders {
  private VerdictHeaders() {}

  /**
   * Removes these unless a trusted relay or this server wrote them, and notes on the mail that they
   * are believed from now on. A message with none is not touched.
   */
  public static void removeUntrusted(Mail mail, Site site, String... names)
      throws MessagingException {
    Verdicts verdicts = Verdicts.of(mail, site);
    MimeMessage message = mail.getMessage();
    for (String name : names) {
      String key = name.toLowerCase(Locale.ROOT);
      if (!verdicts.believed().contains(key) && message.getHeader(name) != null) {
        message.removeHeader(name);
      }
      verdicts = verdicts.believing(key);
    }
    verdicts.putOn(mail);
  }
}
