package org.jamespep.matchers.site;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/**
 * A folder of files to read: an account's, or the operator's global ones. Names are relative and
 * use {@code /}. A name that would leave the folder is an {@link IOException}.
 */
public interface FileSource {
  /** Tells this folder from all others, for caches. */
  String id();

  /**
   * A cheap token that is different after every change to the file.
   *
   * @return empty if there is no such file
   * @throws IOException if that cannot be told
   */
  Optional<String> version(String name) throws IOException;

  /** Opens the file, or throws {@link java.nio.file.NoSuchFileException}. */
  InputStream open(String name) throws IOException;

  /** Opens a file that people edit. Reading it may fail if it is caught half-written. */
  default InputStream openText(String name) throws IOException {
    return open(name);
  }
}
