package org.jamespep.mailets.forward;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Mailing;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Send;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;

/** Sends a message on unchanged, behind a header that lets a loop be seen anywhere along it. */
public final class Forwarding {
  /** One is added for each account that has sent the message on. */
  public static final String LOOP_HEADER = "X-PEP-Loop";

  private Forwarding() {}

  /** Plans one {@code forward} or {@code copy}. */
  public static void plan(Delivery delivery, String target) throws Refusal, CannotTell {
    checkSize(delivery);
    Set<String> visited = visited(delivery);
    if (visited.contains(target.toLowerCase(Locale.ROOT))) {
      throw new Refusal("it would loop, as the message has already been through " + target);
    }
    delivery.count(Limit.FORWARDS, "forwards and copies");
    Content message =
        out -> {
          out.write((LOOP_HEADER + ": " + delivery.owner() + "\r\n").getBytes(UTF_8));
          try (InputStream original = delivery.message().source().open()) {
            original.transferTo(out);
          }
        };
    delivery.plan(
        new Mailing(
            Send.Kind.FORWARD, delivery.scope().envelope().sender(), List.of(target), message));
  }

  private static void checkSize(Delivery delivery) throws Refusal, CannotTell {
    Limits limits = delivery.scope().limits();
    if (delivery.message().size() > limits.get(Limit.FORWARD_BYTES)) {
      throw new Refusal("the message has more bytes than " + limits.describe(Limit.FORWARD_BYTES));
    }
  }

  /** The accounts that the message has been through, this one included. */
  private static Set<String> visited(Delivery delivery) throws Refusal, CannotTell {
    Set<String> visited = new HashSet<>();
    for (Header header : delivery.message().headers(LOOP_HEADER.toLowerCase(Locale.ROOT))) {
      visited.add(header.raw().value().toLowerCase(Locale.ROOT));
    }
    if (!visited.add(delivery.owner())) {
      throw new Refusal("it would loop, as this account has already sent the message on");
    }
    return visited;
  }
}
