package org.jamespep.james.inbox;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jamespep.james.server.Mailstore.Folder;
import org.jamespep.james.server.Mailstore.Message;
import org.jamespep.mailets.delivery.ImapFlags;

/** One request's pass back through an inbox, which stops at a count or when its time is up. */
final class Scan {
  /** A slow store still has so many read, within {@link #LONGEST}. */
  private static final int FEWEST = 100;

  /** Half of what the web server allows a request by default. */
  private static final Duration LONGEST = Duration.ofSeconds(5);

  @FunctionalInterface
  interface Visitor {
    void visit(Message message) throws IOException;
  }

  private final int most;
  private final Duration patience;
  private final long started = System.nanoTime();
  private long first = 1;
  private long last;
  private int passed;
  private int read;

  Scan(int most, Duration patience) {
    this.most = most;
    this.patience = patience;
  }

  /**
   * Returns how far it has come, as JSON: it has read all from the UID {@code first} to {@code
   * last}.
   */
  Map<String, Object> over(Optional<Folder> inbox, long before, Visitor visitor)
      throws IOException {
    if (inbox.isPresent()) {
      last = Math.min(before - 1, inbox.get().lastUid());
      inbox.get().readNewestFirst(last, message -> take(message, visitor));
    }
    return new HashMap<>(Map.of("first", first, "last", last, "read", read, "more", first > 1));
  }

  private boolean take(Message message, Visitor visitor) throws IOException {
    long allowed = (passed < FEWEST ? LONGEST : patience).toNanos();
    if (read == most || (passed > 0 && System.nanoTime() - started > allowed)) {
      first = message.uid() + 1;
      return false;
    }
    passed++;
    // Mail programs hide these, and a run passes over them.
    if (!message.flags().contains(ImapFlags.DELETED)) {
      read++;
      visitor.visit(message);
    }
    return true;
  }
}
