package org.jamespep.matchers.site;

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
}
