package org.jamespep.editor;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.james.importing.JamesFilters;
import org.jamespep.matchers.site.Account;

/** What the editor needs from the mail server. */
public interface PostOffice {
  /** Takes one message at a time, so that only one is in memory. */
  @FunctionalInterface
  interface Reader {
    void read(byte[] message) throws IOException;
  }

  /** The user's mail address, if the password is right. Takes any text as the user. */
  Optional<String> logIn(String user, String password) throws IOException;

  /** Whether somebody who logged in at that time is still the user who has this address. */
  default boolean isHeldSince(String address, Instant time) throws IOException {
    return true;
  }

  @Internal
  default JamesFilters filters() {
    return JamesFilters.NONE;
  }

  /** Shows the newest messages of the inbox, newest first, and changes no flag. */
  void readLatest(Account account, int count, Reader reader) throws IOException;
}
