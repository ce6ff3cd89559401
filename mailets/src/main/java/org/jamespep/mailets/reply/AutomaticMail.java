package org.jamespep.mailets.reply;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Envelope;

/** Tells the mail that no person is waiting behind, which must get no automatic answer. */
public final class AutomaticMail {
  private static final Pattern DAEMON = Pattern.compile("(?i)<?\"?mailer-daemon\"?(?:[@ >].*)?");
  private static final Pattern BULK = Pattern.compile("(?i)\\b(?:bulk|list|junk)\\b");
  private static final Pattern NO = Pattern.compile("(?i)(?:\\([^)]*\\)\\s*)?no\\s*(?:[;(].*)?");

  private AutomaticMail() {}

  /** What shows that the message is automatic, if anything does. */
  public static Optional<String> sign(Delivery delivery) throws CannotTell {
    Envelope envelope = delivery.scope().envelope();
    MessageView message = delivery.message();
    if (envelope.hasNullSender()) {
      return Optional.of("the message is from the null sender");
    }
    if (isDaemon(envelope.sender())
        || message.headers("from").stream().anyMatch(AutomaticMail::namesDaemon)) {
      return Optional.of("the message is from MAILER-DAEMON");
    }
    if (message.headers("precedence").stream()
        .anyMatch(header -> BULK.matcher(header.text().value()).find())) {
      return Optional.of("the message's Precedence is bulk, list or junk");
    }
    if (message.headers("auto-submitted").stream()
        .anyMatch(header -> !NO.matcher(header.text().value()).matches())) {
      return Optional.of("the message is Auto-Submitted");
    }
    return message.header("list-id").map(header -> "the message has a List-Id");
  }

  static boolean isDaemon(String address) {
    return DAEMON.matcher(address).matches();
  }

  private static boolean namesDaemon(Header from) {
    return from.testedValues().stream().anyMatch(value -> isDaemon(value.value()));
  }
}
