package org.jamespep.cli.mailbox;

import java.io.IOException;
import org.jamespep.matchers.message.MessageFile;

/** Takes the messages of a {@link SavedMail}. A name is a file, or {@code file:line} in an mbox. */
public interface Visitor {
  void message(String name, MessageFile message) throws IOException;

  /** Told of what is not a message, or is too large. Reading goes on. */
  void skipped(String name, String reason);
}
