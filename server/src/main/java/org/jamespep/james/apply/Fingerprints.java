package org.jamespep.james.apply;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.UUID;
import org.jamespep.james.mailstore.Naming;
import org.jamespep.james.server.Mailstore.Message;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Limits;

/** Tells stored messages apart without their bodies. */
final class Fingerprints {
  private Fingerprints() {}

  /** The same after a move, and for a copy that was made inside the mailbox. */
  static long exact(Message message) throws IOException {
    // Some of James's stores keep whole seconds.
    return hash(
        message.arrived().getEpochSecond()
            + " "
            + message.source().size()
            + " "
            + message.source().head());
  }

  /** The same for a copy that was made at delivery too, which has other trace headers. */
  static long alike(Message message, Limits limits) throws IOException {
    try {
      Naming naming = Naming.of(new MessageView(message.source(), limits));
      return naming.hasId() ? hash(naming.text()) : exact(message);
    } catch (CannotTell pastALimit) {
      return exact(message);
    }
  }

  private static long hash(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).getLeastSignificantBits();
  }
}
