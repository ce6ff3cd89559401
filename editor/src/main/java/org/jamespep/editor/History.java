package org.jamespep.editor;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.DeliveryDetails;
import org.jamespep.mailets.delivery.Remark;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Account;

/** What the server remembers of an account's deliveries. */
public interface History {
  /** A delivery. The text of each of its rules is the action. */
  record Entry(
      Instant time,
      String sender,
      String subject,
      String fate,
      List<Remark> rules,
      List<Remark> problems,
      @Internal Optional<DeliveryDetails> details) {
    /** A delivery of which no details were recorded. */
    public Entry(
        Instant time,
        String sender,
        String subject,
        String fate,
        List<Remark> rules,
        List<Remark> problems) {
      this(time, sender, subject, fate, rules, problems, Optional.empty());
    }
  }

  /** A message that is set aside, and can be released. */
  record Shelved(String id, Instant time, String sender, String subject) {}

  /** Newest first. */
  List<Entry> recent(Account account) throws IOException;

  List<Shelved> held(Account account) throws IOException;

  /** The start of a held message. Throws {@link NoSuchFileException} if it is gone. */
  @Internal
  default MessageView headersOf(Account account, String id) throws IOException {
    throw new NoSuchFileException(id);
  }

  /** Delivers a held message. Returns whether there was one with this id. */
  boolean restore(Account account, String id) throws IOException;

  /** The same, with the choice whether its sender becomes known. */
  @Internal
  default boolean restore(Account account, String id, boolean approve) throws IOException {
    return restore(account, id);
  }
}
