package org.jamespep.matchers.bayes;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** What the filter's two files share: a mark, a version, and checksums. */
final class Format {
  static final int VERSION = 1;
  static final int START_BYTES = 2 * Integer.BYTES;

  private Format() {}

  static ByteBuffer start(int mark, int moreBytes) {
    return ByteBuffer.allocate(START_BYTES + moreBytes).putInt(mark).putInt(VERSION);
  }

  /** Checks the mark and version, and returns a buffer that stands after them. */
  static ByteBuffer open(int mark, byte[] content, int leastMoreBytes) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(content);
    if (content.length < START_BYTES || in.getInt() != mark) {
      throw damaged();
    }
    int version = in.getInt();
    if (version != VERSION) {
      throw new IOException("it has format " + version + ", and this PEP reads format " + VERSION);
    }
    if (in.remaining() < leastMoreBytes) {
      throw damaged();
    }
    return in;
  }

  /** Adds the checksum of what was written since {@code from}. */
  static void seal(ByteBuffer out, int from) {
    out.putInt(checksum(out, from, out.position()));
  }

  /** Verifies the checksum that stands at {@code to}. */
  static void verify(ByteBuffer in, int from, int to) throws IOException {
    if (in.getInt(to) != checksum(in, from, to)) {
      throw damaged();
    }
  }

  static IOException damaged() {
    return new IOException("it is damaged");
  }

  private static int checksum(ByteBuffer bytes, int from, int to) {
    CRC32C sum = new CRC32C();
    sum.update(bytes.slice(from, to - from));
    return (int) sum.getValue();
  }
}
