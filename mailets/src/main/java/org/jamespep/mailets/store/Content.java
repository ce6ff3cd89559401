package org.jamespep.mailets.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jamespep.Internal;

/** Bytes that are produced as they are written, so that a large message is never held whole. */
@FunctionalInterface
public interface Content {
  /** May be called more than once. Leaves {@code out} open. */
  void writeTo(OutputStream out) throws IOException;

  /** Opens a new stream each time. */
  @FunctionalInterface
  interface Source {
    InputStream open() throws IOException;
  }

  static Content from(Source source) {
    return out -> {
      try (InputStream in = source.open()) {
        in.transferTo(out);
      }
    };
  }

  /** Copies exactly so many bytes of a file. */
  @Internal
  static void copy(InputStream in, long bytes, OutputStream out) throws IOException {
    byte[] chunk = new byte[1 << 16];
    for (long left = bytes; left > 0; left -= chunk.length) {
      int wanted = (int) Math.min(left, chunk.length);
      if (in.readNBytes(chunk, 0, wanted) < wanted) {
        throw new IOException("the file was changed while in use");
      }
      out.write(chunk, 0, wanted);
    }
  }

  static Content of(byte[] bytes) {
    return out -> out.write(bytes);
  }
}
