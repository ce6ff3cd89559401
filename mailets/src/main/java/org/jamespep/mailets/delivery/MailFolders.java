package org.jamespep.mailets.delivery;

import java.io.IOException;
import java.util.List;
import javax.mail.Flags;
import org.jamespep.Internal;
import org.jamespep.mailets.store.Content;

/** The users' IMAP folders. A dry run has none. */
@Internal
public interface MailFolders {
  String INBOX = "INBOX";

  /**
   * A message to store.
   *
   * @param sender for its Return-Path; empty for the null sender
   * @param leavesRoom whether the quota must have room for one more like it, which is yet to come
   */
  record NewMessage(String sender, Content content, Flags flags, boolean leavesRoom) {}

  /**
   * Finds a folder in any letter case, or else makes it and subscribes the user to it.
   *
   * @return the name under which mail can be stored there
   */
  String open(String login, String name) throws IOException;

  /**
   * Stores a message as new mail, within the user's quota. The folder is {@linkplain #open opened}.
   */
  void store(String login, String folder, NewMessage message) throws IOException;

  /** Those of all the user's folders, with a slash between levels. */
  List<String> names(String login) throws IOException;

  /** The name with any spelling of the inbox, alone or as its first level, as James has it. */
  static String withInbox(String name) {
    String first = name.split("[/.]", 2)[0];
    return first.equalsIgnoreCase(INBOX) ? INBOX + name.substring(first.length()) : name;
  }
}
