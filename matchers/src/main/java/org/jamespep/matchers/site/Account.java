package org.jamespep.matchers.site;

import java.util.List;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;

/** A user for whom mail is filtered. */
public interface Account {
  /** In lower case. */
  String address();

  /** The name that James knows the user by: the address, or its local part. */
  String login();

  FileSource files();

  /** The size of all the user's stored mail. */
  long mailboxBytes() throws CannotTell;

  /** The names of the user's IMAP folders, with a slash between levels. */
  @Internal
  default List<String> folders() throws CannotTell {
    return List.of();
  }
}
