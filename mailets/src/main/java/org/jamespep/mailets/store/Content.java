package org.jamespep.mailets.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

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

  static Content of(byte[] bytes) {
    return out -> out.write(bytes);
  }
}
