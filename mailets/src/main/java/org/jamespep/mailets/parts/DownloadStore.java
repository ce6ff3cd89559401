package org.jamespep.mailets.parts;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.site.Account;

/** Where {@code storepart} puts parts, for their recipients to fetch over the web. */
public interface DownloadStore {
  /** Whoever knows the token may fetch the download. */
  record Link(String token, String url, Instant expires) {}

  /** Whether there is a web server to fetch them from. */
  boolean isServed();

  /** Makes up a link, and stores nothing. */
  Link newLink();

  /** The download is durable when this returns. The file name is the sender's, and may be empty. */
  void put(Link link, Account account, String filename, Optional<String> password, Content content)
      throws IOException;
}
