package org.jamespep.mailets.delivery;

import org.jamespep.Internal;

/** The operator's folders for mail that is not wanted. */
@Internal
@FunctionalInterface
public interface UnwantedFolders {
  /** On a server that names none, they are Spam and the folders below it. */
  static UnwantedFolders on(Server server) {
    return server.unwantedFolders().orElse(name -> (Filing.plain(name) + "/").startsWith("spam/"));
  }

  /** Whether it is a junk or trash folder. */
  boolean isUnwanted(String folder);
}
