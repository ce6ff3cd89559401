package org.jamespep.mailets.delivery;

import java.io.IOException;
import org.jamespep.Internal;

/** The users' IMAP folders. A dry run has none. */
@Internal
public interface MailFolders {
  String INBOX = "INBOX";

  /**
   * Finds a folder in any letter case, or else makes it.
   *
   * @return the name under which mail can be stored there
   */
  String open(String login, String name) throws IOException;

  /** The name with any spelling of the inbox, alone or as its first level, as James has it. */
  static String withInbox(String name) {
    String first = name.split("[/.]", 2)[0];
    return first.equalsIgnoreCase(INBOX) ? INBOX + name.substring(first.length()) : name;
  }
}
