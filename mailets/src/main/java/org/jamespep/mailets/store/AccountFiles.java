package org.jamespep.mailets.store;

import java.io.IOException;
import org.jamespep.matchers.site.FileSource;

/**
 * One account's files. Nothing here reaches outside the account or through a link. Each write is
 * durable when it returns, and leaves the file as it was when it fails. The message of an {@link
 * IOException} is fit to show to the account's owner.
 */
public interface AccountFiles extends FileSource {
  /** Throws what a write to this name is sure to throw, such as for a missing folder. */
  void checkWritable(String name) throws IOException;

  /**
   * Adds to the end of a file, creating it if need be. Other appends wait while the content is
   * produced, so it may depend on how the file ends.
   */
  void append(String name, Content content) throws IOException;

  /** Creates or replaces a file. A reader sees the old content or the new, never a mixture. */
  void replace(String name, Content content) throws IOException;
}
