package org.jamespep.mailets.reply;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.HiddenCopy;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Envelope;

/** Tells the mail that no person is waiting behind, which must get no automatic answer. */
public final class AutomaticMail {
  private static final String FROM_DAEMON = "the message is from MAILER-DAEMON";
  private static final Pattern DAEMON = Pattern.compile("(?i)<?\"?mailer-daemon\"?(?:[@ >].*)?");
  private static final Pattern BULK = Pattern.compile("(?i)\\b(?:bulk|list|junk)\\b");
  private static final Pattern GENERATED = Pattern.compile("(?i)\\bauto-generated\\b");
  private static final Pattern AWAY =
      Pattern.compile(
          "out of (?:the )?office|abwesen|auto[- ]?(?:reply|svar)|automat\\p{L}++ (?:reply|antwo|svar)"
              + "|(?:réponse|respuesta|risposta|resposta) autom");
  private static final Pattern NO = Pattern.compile("(?i)(?:\\([^)]*\\)\\s*)?no\\s*(?:[;(].*)?");

  private static final Map<String, Pattern> REPLY_HEADERS =
      Map.of(
          "auto-submitted", Pattern.compile("(?i)\\bauto-replied\\b"),
          "precedence", Pattern.compile("(?i)\\bauto[-_]reply\\b"),
          "x-autoreply", Pattern.compile("(?i)^(?!no$)."),
          "x-autorespond", Pattern.compile("\\S"),
          "content-type",
              Pattern.compile(
                  "(?i)^multipart/report\\b.*(?:delivery-status|disposition-notification)"));

  private AutomaticMail() {}

  /** Whether a program wrote it in answer to other mail. An alert or a newsletter is neither. */
  @Internal
  public static boolean isBounceOrReply(Delivery delivery) throws CannotTell {
    Envelope envelope = delivery.scope().envelope();
    return envelope.hasNullSender()
        || isDaemon(envelope.sender())
        || isFromDaemon(delivery.message())
        || isReply(delivery.message());
  }

  private static boolean isReply(MessageView message) throws CannotTell {
    for (Header header : message.headers()) {
      Pattern sign = REPLY_HEADERS.get(header.key());
      if (sign != null && sign.matcher(header.text().value()).find()) {
        return true;
      }
    }
    return isGeneratedReply(message);
  }

  /**
   * Exchange marks its out-of-office notes as generated, with the same headers as a ticket system
   * does its alerts, so only the subject tells them apart.
   */
  private static boolean isGeneratedReply(MessageView message) throws CannotTell {
    return message.headers("auto-submitted").stream()
            .anyMatch(header -> GENERATED.matcher(header.text().value()).find())
        && message
            .header("subject")
            .filter(subject -> AWAY.matcher(subject.text().folded()).lookingAt())
            .isPresent();
  }

  /** What shows that the message is automatic, if anything does. */
  public static Optional<String> sign(Delivery delivery) throws CannotTell {
    Envelope envelope = delivery.scope().envelope();
    if (HiddenCopy.is(delivery.scope())) {
      return Optional.of(HiddenCopy.REASON);
    }
    if (envelope.hasNullSender()) {
      return Optional.of("the message is from the null sender");
    }
    return isDaemon(envelope.sender()) ? Optional.of(FROM_DAEMON) : signIn(delivery.message());
  }

  /** As {@link #sign}, by the headers alone. */
  @Internal
  public static Optional<String> signIn(MessageView message) throws CannotTell {
    if (isFromDaemon(message)) {
      return Optional.of(FROM_DAEMON);
    }
    if (message.headers("precedence").stream()
        .anyMatch(header -> BULK.matcher(header.text().value()).find())) {
      return Optional.of("the message's Precedence is bulk, list or junk");
    }
    if (isAutoSubmitted(message)) {
      return Optional.of("the message is Auto-Submitted");
    }
    if (isReply(message)) {
      return Optional.of("the message is a bounce or an automatic reply");
    }
    return message.header("list-id").map(header -> "the message has a List-Id");
  }

  static boolean isAutoSubmitted(MessageView message) throws CannotTell {
    return message.headers("auto-submitted").stream()
        .anyMatch(header -> !NO.matcher(header.text().value()).matches());
  }

  private static boolean isFromDaemon(MessageView message) throws CannotTell {
    return message.headers("from").stream().anyMatch(AutomaticMail::namesDaemon);
  }

  static boolean isDaemon(String address) {
    return DAEMON.matcher(address).matches();
  }

  private static boolean namesDaemon(Header from) {
    return from.testedValues().stream().anyMatch(value -> isDaemon(value.value()));
  }
}
