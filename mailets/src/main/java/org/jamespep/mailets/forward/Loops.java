package org.jamespep.mailets.forward;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;

/** Sees that a message has been here before, whatever servers it has passed since. */
@Internal
public final class Loops {
  /** One is added for each account that has sent the message on. */
  static final String HEADER = "X-PEP-Loop";

  /** A bounce quotes the headers after a few paragraphs of its own. */
  private static final int BOUNCE_BYTES = 256 << 10;

  private Loops() {}

  /** The accounts that sent the message on, latest first, if a rule of this server was the last. */
  public static List<String> localForwarders(Delivery delivery) throws CannotTell {
    return delivery.scope().arrival().isCaused() ? forwarders(delivery.message()) : List.of();
  }

  /** Whether this account has sent the message on before. */
  public static boolean hasComeBack(Scope scope) throws CannotTell {
    return forwarders(scope.message()).contains(scope.account().address());
  }

  private static List<String> forwarders(MessageView message) throws CannotTell {
    return message.headers(HEADER.toLowerCase(Locale.ROOT)).stream()
        .map(header -> header.raw().value().toLowerCase(Locale.ROOT))
        .toList();
  }

  /** The accounts that the message has been through, this one included, in lower case. */
  static Set<String> visited(Delivery delivery) throws Refusal, CannotTell, IOException {
    MessageView message = delivery.message();
    Set<String> visited = new HashSet<>(forwarders(message));
    if (!visited.add(delivery.owner())) {
      throw new Refusal("it would loop, as this account has already sent the message on");
    }
    Limits limits = delivery.scope().limits();
    if (message.headers("received").size() >= limits.get(Limit.HOPS)) {
      throw new Refusal(
          "it would loop, as the message's hops have reached " + limits.describe(Limit.HOPS));
    }
    if (isBounce(delivery) && quotesOwnHeader(delivery)) {
      throw new Refusal("it would loop, as this is the bounce of a message that was sent on");
    }
    return visited;
  }

  private static boolean isBounce(Delivery delivery) throws CannotTell {
    String sender = delivery.scope().envelope().sender().toLowerCase(Locale.ROOT);
    String type = delivery.message().header("content-type").map(h -> h.raw().value()).orElse("");
    return sender.isEmpty()
        || sender.startsWith("mailer-daemon@")
        || sender.startsWith("postmaster@")
        || type.toLowerCase(Locale.ROOT).startsWith("multipart/report");
  }

  private static boolean quotesOwnHeader(Delivery delivery) throws CannotTell, IOException {
    Pattern quoted =
        Pattern.compile(
            HEADER + ":\\s{0,9}" + Pattern.quote(delivery.owner()) + "(?![\\w.-])",
            Pattern.CASE_INSENSITIVE);
    try (InputStream body = delivery.message().source().body()) {
      // The raw body has an attached message's headers; the text has those that were encoded.
      return quoted.matcher(new String(body.readNBytes(BOUNCE_BYTES), UTF_8)).find()
          || quoted.matcher(delivery.message().fulltext().value()).find();
    }
  }
}
