package org.jamespep.editor;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Remark;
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
      List<Remark> problems) {}

  /** A message that is set aside, and can be released. */
  record Shelved(String id, Instant time, String sender, String subject) {}

  /** Newest first. */
  List<Entry> recent(Account account) throws IOException;

  List<Shelved> held(Account account) throws IOException;

  /** Delivers a held message. Returns whether there was one with this id. */
  boolean restore(Account account, String id) throws IOException;

  /** The same, with the choice whether its sender becomes known. */
  @Internal
  default boolean restore(Account account, String id, boolean approve) throws IOException {
    return restore(account, id);
  }
}
