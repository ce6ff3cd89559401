package org.jamespep.matchers.message;

import java.io.IOException;
import java.io.InputStream;

/** The bytes of one message. Each call gives a new stream, which the caller closes. */
public interface MessageSource {
  /** The header block, one char per byte, with its last line end but without the blank line. */
  String head() throws IOException;

  /** As {@link #head()}, but free to stop early once it has more than {@code maxBytes}. */
  default String head(long maxBytes) throws IOException {
    return head();
  }

  /** What follows the blank line. */
  InputStream body() throws IOException;

  /** The whole message, byte for byte. */
  InputStream open() throws IOException;

  /** The size of the whole message in bytes. */
  long size() throws IOException;
}
