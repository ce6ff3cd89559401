package org.jamespep.james.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/** Keeps the start of a program's output and discards the rest, so that the program never waits. */
final class Capture {
  private static final long LINGER_MILLIS = 1000;

  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
  private final Thread reader;

  private Capture(InputStream output) {
    reader = new Thread(() -> read(output), "pep-program-output");
    reader.setDaemon(true);
  }

  static Capture of(InputStream output) {
    Capture capture = new Capture(output);
    capture.reader.start();
    return capture;
  }

  private void read(InputStream output) {
    byte[] chunk = new byte[8192];
    try (output) {
      for (int count = output.read(chunk); count >= 0; count = output.read(chunk)) {
        kept.write(chunk, 0, Math.min(count, Program.OUTPUT_BYTES - kept.size()));
      }
    } catch (IOException ignored) {
      // Killing a program closes its streams.
    }
  }

  /** For after the program's end. A child that it left behind may hold the stream open. */
  String text() throws InterruptedException {
    reader.join(LINGER_MILLIS);
    return kept.toString(UTF_8);
  }
}
