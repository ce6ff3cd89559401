package org.jamespep.matchers.message;

import java.io.IOException;
import java.io.InputStream;

/** Bytes that can be read more than once. */
interface Bytes {
  InputStream open() throws IOException;

  default InputStream openAt(long offset) throws IOException {
    InputStream in = open();
    try {
      in.skipNBytes(offset);
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }
}
