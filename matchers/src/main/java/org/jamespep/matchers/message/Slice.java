package org.jamespep.matchers.message;

import java.io.IOException;
import java.io.InputStream;

/** The next so many bytes of another stream. */
final class Slice extends InputStream {
  private final InputStream in;
  private long remaining;

  Slice(InputStream in, long length) {
    this.in = in;
    this.remaining = length;
  }

  long remaining() {
    return remaining;
  }

  @Override
  public int read() throws IOException {
    int next = remaining == 0 ? -1 : in.read();
    if (next >= 0) {
      remaining--;
    }
    return next;
  }

  @Override
  public int read(byte[] out, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    int count = remaining == 0 ? -1 : in.read(out, offset, (int) Math.min(length, remaining));
    remaining -= Math.max(count, 0);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
