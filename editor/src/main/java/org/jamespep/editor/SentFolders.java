package org.jamespep.editor;

import java.io.IOException;
import org.jamespep.Internal;
import org.jamespep.mailets.known.KnownSenders;
import org.jamespep.matchers.site.Account;

/** The mail that users have sent. */
@Internal
@FunctionalInterface
public interface SentFolders {
  SentFolders NONE =
      (account, latest) -> {
        throw new Rejection(501, "This server cannot read your sent mail here.");
      };

  /** Makes known the recipients of so many of the latest messages in each Sent folder. */
  KnownSenders.Added makeRecipientsKnown(Account account, int latest) throws IOException;
}
