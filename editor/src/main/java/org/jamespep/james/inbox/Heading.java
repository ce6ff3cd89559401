package org.jamespep.james.inbox;

import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jamespep.compiler.dryrun.StoredMessages;
import org.jamespep.james.server.Mailstore.Message;
import org.jamespep.mailets.delivery.DeliveryDetails;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Limits;

/**
 * What the page shows of a message. A text is empty if the message lacks it.
 *
 * @param from the bare address
 * @param listId without its brackets
 */
record Heading(
    String from, String fromName, String listId, String listName, String subject, Instant arrived) {
  private static final int MAX_CHARS = 320;

  static Heading of(Message message, Limits limits) {
    MessageView view = new MessageView(message.source(), limits);
    Optional<Header> from = StoredMessages.header(view, "from");
    return new Heading(
        from.flatMap(header -> header.addresses().stream().findFirst())
            .map(address -> address.value().toLowerCase(Locale.ROOT))
            .filter(address -> address.length() <= MAX_CHARS)
            .orElse(""),
        nameIn(StoredMessages.shown(view, "from")),
        DeliveryDetails.listIdOf(view),
        nameIn(StoredMessages.shown(view, "list-id")),
        StoredMessages.shown(view, "subject"),
        message.arrived());
  }

  private static String nameIn(String header) {
    return header.substring(0, Math.max(0, header.indexOf('<'))).replace("\"", "").strip();
  }

  Map<String, String> json() {
    return Map.of(
        "from",
        from,
        "name",
        fromName,
        "listId",
        listId,
        "subject",
        subject,
        "time",
        arrived.toString());
  }
}
