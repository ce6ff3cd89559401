package org.jamespep.matchers.bayes;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.jamespep.matchers.site.StateFormat;

/** The checksums in the filter's two files. */
final class Checksums {
  private Checksums() {}

  /** Adds the checksum of what was written since {@code from}. */
  static void seal(ByteBuffer out, int from) {
    out.putInt(checksum(out, from, out.position()));
  }

  /** Verifies the checksum that stands at {@code to}. */
  static void verify(String file, ByteBuffer in, int from, int to) throws IOException {
    if (in.getInt(to) != checksum(in, from, to)) {
      throw new StateFormat.Damaged(file);
    }
  }

  private static int checksum(ByteBuffer bytes, int from, int to) {
    CRC32C sum = new CRC32C();
    sum.update(bytes.slice(from, to - from));
    return (int) sum.getValue();
  }
}
