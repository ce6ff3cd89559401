package org.jamespep.mailets.delivery;

import java.io.IOException;
import java.util.List;
import org.jamespep.Internal;
import org.jamespep.mailets.store.Content;

/** The way out for the mail that actions send. */
public interface Outbox {
  /**
   * Returns once the server has taken the message on.
   *
   * @param sender for the envelope; empty for the null sender
   */
  void send(String sender, List<String> recipients, Content message) throws IOException;

  /** For mail that a rule sends because of another. */
  @Internal
  default void send(String sender, List<String> recipients, Content message, Cause cause)
      throws IOException {
    send(sender, recipients, message);
  }
}
