package org.jamespep.mailets.delivery;

import org.jamespep.Internal;

/** The operator's folders for mail that is not wanted. */
@Internal
@FunctionalInterface
public interface UnwantedFolders {
  /** For a server that names none: Spam, and the folders below it. */
  UnwantedFolders SPAM = folder -> (Filing.plain(folder) + "/").startsWith("spam/");

  /** Whether it is a junk or trash folder. */
  boolean isUnwanted(String folder);
}
