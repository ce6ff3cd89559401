package org.jamespep.matchers.scan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.james.core.MailAddress;
import org.apache.mailet.AttributeName;
import org.apache.mailet.Mail;
import org.apache.mailet.PerRecipientHeaders;
import org.jamespep.matchers.scope.Scope;

/**
 * The score from James's own SpamAssassin or Rspamd. Their mailets leave it in a header for each
 * recipient and the SMTP hook in an attribute. Neither is part of the message as it was sent.
 */
final class JamesScore {
  private static final List<String> NAMES =
      List.of("org.apache.james.spamassassin.status", "org.apache.james.rspamd.status");

  /** Does not match {@code hits=?}, which is what James writes when spamd is down. */
  private static final Pattern SCORE =
      Pattern.compile(" (?:hits|score)=(-?\\d{1,9}(?:\\.\\d{1,20})?(?:E-?\\d{1,2})?)(?!\\S)");

  private JamesScore() {}

  static Optional<String> of(Scope scope) {
    String carried = scope.arrival().verdicts().score();
    return scope
        .arrival()
        .mail()
        .flatMap(mail -> on(mail, scope))
        .or(() -> carried.isEmpty() ? Optional.empty() : Optional.of(carried));
  }

  /** Whether the scanner has judged the mail to be spam. */
  static boolean isSpam(Scope scope) {
    return scope.arrival().mail().stream()
        .flatMap(mail -> statuses(mail, scope).stream())
        .anyMatch(SpamFlag::saysYes);
  }

  private static Optional<String> on(Mail mail, Scope scope) {
    return statuses(mail, scope).stream()
        .map(SCORE::matcher)
        .filter(Matcher::find)
        .map(score -> new BigDecimal(score.group(1)).toPlainString())
        .findFirst();
  }

  private static List<String> statuses(Mail mail, Scope scope) {
    List<String> statuses = new ArrayList<>();
    PerRecipientHeaders headers = mail.getPerRecipientSpecificHeaders();
    for (String name : NAMES) {
      for (MailAddress recipient : headers.getRecipientsWithSpecificHeaders()) {
        for (PerRecipientHeaders.Header header : headers.getHeadersForRecipient(recipient)) {
          if (header.getName().equals(name) && leadsTo(recipient.asString(), scope)) {
            statuses.add(header.getValue());
          }
        }
      }
      mail.getAttribute(AttributeName.of(name))
          .ifPresent(status -> statuses.add(status.getValue().value().toString()));
    }
    return statuses;
  }

  /** A scan that ran before aliases were resolved is filed under the alias. */
  private static boolean leadsTo(String address, Scope scope) {
    return scope.site().account(address).address().equals(scope.account().address())
        || scope.envelopeTo().stream().anyMatch(given -> given.value().equalsIgnoreCase(address));
  }
}
