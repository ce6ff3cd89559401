package org.jamespep.james.inbox;

import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.compiler.dryrun.StoredMessages;
import org.jamespep.james.server.Mailstore.Message;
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
  private static final Pattern LIST_ID = Pattern.compile("<([^<>\\s]{1,255}+)>[^<>]*+$");

  static Heading of(Message message, Limits limits) {
    MessageView view = new MessageView(message.source(), limits);
    Optional<Header> from = StoredMessages.header(view, "from");
    Optional<Header> list = StoredMessages.header(view, "list-id");
    return new Heading(
        from.flatMap(header -> header.addresses().stream().findFirst())
            .map(address -> address.value().toLowerCase(Locale.ROOT))
            .filter(address -> address.length() <= MAX_CHARS)
            .orElse(""),
        nameIn(StoredMessages.shown(view, "from")),
        list.map(header -> LIST_ID.matcher(header.raw().value()))
            .filter(Matcher::find)
            .map(found -> found.group(1).toLowerCase(Locale.ROOT))
            .orElse(""),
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
