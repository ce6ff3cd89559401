package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Splits a message at its first empty line, which may end in LF or CRLF. */
final class BlankLine {
  private static final int CHUNK = 4096;

  private BlankLine() {}

  /** The text before it, one char per byte; or some text longer than {@code maxBytes}. */
  static String before(InputStream message, long maxBytes) throws IOException {
    byte[] chunk = new byte[CHUNK];
    String text = "";
    int line = 0;
    while (true) {
      int count = message.readNBytes(chunk, 0, chunk.length);
      text = text.concat(new String(chunk, 0, count, ISO_8859_1));
      for (int end; (end = text.indexOf('\n', line)) >= 0; line = end + 1) {
        if (end == line || (end == line + 1 && text.charAt(line) == '\r')) {
          return text.substring(0, line);
        }
      }
      if (count < chunk.length || text.length() - 1 > maxBytes) {
        return text;
      }
      // Doubling keeps the copying linear.
      chunk = new byte[text.length()];
    }
  }

  /** The bytes after it. Takes over the closing of {@code message}. */
  static InputStream after(InputStream message) throws IOException {
    InputStream in = new BufferedInputStream(message);
    try {
      long column = 0;
      int previous = '\n';
      for (int next; (next = in.read()) >= 0; previous = next) {
        if (next == '\n' && (column == 0 || (column == 1 && previous == '\r'))) {
          break;
        }
        column = next == '\n' ? 0 : column + 1;
      }
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }
}
