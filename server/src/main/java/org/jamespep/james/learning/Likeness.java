package org.jamespep.james.learning;

import java.util.List;
import org.jamespep.james.mailstore.Naming;
import org.jamespep.mailets.reply.Ledger;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.field.Dates;
import org.jamespep.matchers.message.MessageView;

/**
 * What tells that an upload is a message that was in another folder, although its date is new.
 *
 * @param digest of the headers by which people tell one message from another
 * @param hasId whether a Message-ID is among them, so that no other message has the same digest
 * @param bareSize without the headers that synchronising tools add
 * @param received the time in milliseconds of the last hop, or 0
 */
record Likeness(String digest, boolean hasId, long bareSize, long received) {
  private static final List<String> OF_SYNC_TOOLS = List.of("x-tuid", "x-offlineimap");

  static Likeness of(MessageView message) throws CannotTell {
    Naming naming = Naming.of(message);
    long size = message.size();
    for (String name : OF_SYNC_TOOLS) {
      size -= message.header(name).map(header -> (header + "\r\n").length()).orElse(0);
    }
    return new Likeness(
        Ledger.keyOf(naming.text()),
        naming.hasId(),
        size,
        message
            .header("received")
            .map(header -> header.raw().value())
            .flatMap(hop -> Dates.parse(hop.substring(hop.lastIndexOf(';') + 1).strip()))
            .map(time -> time.toInstant().toEpochMilli())
            .orElse(0L));
  }
}
