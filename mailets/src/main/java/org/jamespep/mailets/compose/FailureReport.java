package org.jamespep.mailets.compose;

import java.io.IOException;
import java.text.Normalizer;
import java.time.ZonedDateTime;
import java.util.List;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Excerpt;

/** The RFC 3464 report that a bounce sends. */
public final class FailureReport {
  public static final String NO_SUCH_USER = "No such user.";

  private static final int MAX_REASON_CHARS = 400;

  private FailureReport() {}

  /** It names the address that the sender used, so as not to reveal the mailbox behind an alias. */
  public static Letter of(Scope scope, String text) throws IOException {
    String recipient = scope.envelopeTo().get(0).value();
    String head = scope.message().source().head();
    return of(scope.envelope().sender(), recipient, scope.now(), head, text);
  }

  static Letter of(String sender, String recipient, ZonedDateTime now, String head, String text) {
    String domain = Address.domainOf(recipient);
    String reason = Excerpt.of(text, MAX_REASON_CHARS);
    String status = reason.equals(NO_SUCH_USER) ? "5.1.1" : "5.7.1";
    String fields =
        """
        Reporting-MTA: dns; %s
        Arrival-Date: %s

        Final-Recipient: rfc822; %s
        Action: failed
        Status: %s
        Diagnostic-Code: smtp; 550 %s %s
        """
            .formatted(
                ascii(domain), Letter.date(now), ascii(recipient), status, status, ascii(reason));
    return Letter.from("MAILER-DAEMON@" + domain, now)
        .set("To", sender)
        .set("Subject", "Your message could not be delivered")
        .set("Auto-Submitted", "auto-replied")
        .parts(
            "multipart/report; report-type=delivery-status",
            List.of(
                new Letter()
                    .text(
                        "text/plain",
                        "Your message to " + recipient + " was not delivered:\n\n    " + reason),
                new Letter().lines("message/delivery-status", fields),
                new Letter().lines("text/rfc822-headers", head)));
  }

  /** The machine-readable part is 7-bit. Accents are dropped, and the rest becomes {@code ?}. */
  private static String ascii(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD)
        .replaceAll("\\p{M}", "")
        .replaceAll("[^ -~]", "?");
  }
}
