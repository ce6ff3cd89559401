package org.jamespep.mailets.compose;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.text.Normalizer;
import java.time.ZonedDateTime;
import java.util.List;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.message.MessageSource;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Excerpt;

/** The RFC 3464 report that a bounce sends. */
public final class FailureReport {
  public static final String NO_SUCH_USER = "No such user.";

  private static final int MAX_REASON_CHARS = 400;

  private FailureReport() {}

  /** It names the address that the sender used, so as not to reveal the mailbox behind an alias. */
  public static Letter of(Scope scope, String text) throws IOException {
    String recipient = scope.envelopeTo().get(0).value();
    DsnRequest asked = DsnRequest.of(scope);
    MessageSource message = scope.message().source();
    boolean whole = asked.whole() && message.size() <= scope.limits().get(Limit.FORWARD_BYTES);
    Content returned = whole ? attached(message) : headers(message.head());
    Letter report = of(scope.envelope().sender(), recipient, scope.now(), returned, text, asked);
    return whole ? report.set("Content-Transfer-Encoding", "8bit") : report;
  }

  static Content headers(String head) {
    return new Letter().lines("text/rfc822-headers", head);
  }

  /** MIME allows an attached message no encoding, so it goes as it came. */
  private static Content attached(MessageSource message) {
    return out -> {
      out.write(
          "Content-Type: message/rfc822\r\nContent-Transfer-Encoding: 8bit\r\n\r\n"
              .getBytes(US_ASCII));
      Content.from(message::open).writeTo(out);
    };
  }

  static Letter of(
      String sender,
      String recipient,
      ZonedDateTime now,
      Content returned,
      String text,
      DsnRequest asked) {
    String domain = Address.domainOf(recipient);
    String reason = Excerpt.of(text, MAX_REASON_CHARS);
    String status = reason.equals(NO_SUCH_USER) ? "5.1.1" : "5.7.1";
    String fields =
        """
        %sReporting-MTA: dns; %s
        Arrival-Date: %s

        %sFinal-Recipient: rfc822; %s
        Action: failed
        Status: %s
        Diagnostic-Code: smtp; 550 %s %s
        """
            .formatted(
                field("Original-Envelope-Id: ", asked.envelopeId()),
                ascii(domain),
                Letter.date(now),
                field("Original-Recipient: rfc822;", asked.originalRecipient()),
                ascii(recipient),
                status,
                status,
                ascii(reason));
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
                returned));
  }

  private static String field(String start, String value) {
    return value.isEmpty() ? "" : start + value + "\n";
  }

  /** The machine-readable part is 7-bit. Accents are dropped, and the rest becomes {@code ?}. */
  private static String ascii(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD)
        .replaceAll("\\p{M}", "")
        .replaceAll("[^ -~]", "?");
  }
}
