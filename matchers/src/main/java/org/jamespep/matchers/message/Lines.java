package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** A cursor over the lines of a stream that knows its offset and keeps only a line's beginning. */
final class Lines {
  private final InputStream in;
  private final byte[] buffer = new byte[8192];
  private int position;
  private int limit;
  private byte[] line = new byte[256];
  private int kept;
  private long start;
  private long end;
  private long textEnd;
  private long previousTextEnd;

  Lines(InputStream in) {
    this.in = in;
  }

  /** Moves to the next line, keeping up to {@code keep} bytes of it. False at the end. */
  boolean next(int keep) throws IOException {
    start = end;
    previousTextEnd = textEnd;
    kept = 0;
    byte last = 0;
    while (fill()) {
      int stop = position;
      while (stop < limit && buffer[stop] != '\n') {
        stop++;
      }
      if (stop > position) {
        last = buffer[stop - 1];
      }
      boolean complete = stop < limit;
      take(stop - position + (complete ? 1 : 0), keep);
      if (complete) {
        textEnd = end - (last == '\r' ? 2 : 1);
        return true;
      }
    }
    textEnd = end;
    return end > start;
  }

  private void take(int count, int keep) {
    int copied = Math.min(count, keep - kept);
    if (kept + copied > line.length) {
      line = Arrays.copyOf(line, 2 * (kept + copied));
    }
    System.arraycopy(buffer, position, line, kept, copied);
    kept += copied;
    position += count;
    end += count;
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      position = 0;
      limit = in.readNBytes(buffer, 0, buffer.length);
    }
    return position < limit;
  }

  /** What was kept, with the line end, one char per byte. */
  String whole() {
    return new String(line, 0, kept, ISO_8859_1);
  }

  /** What was kept, without the line end, one char per byte. */
  String text() {
    return new String(line, 0, (int) Math.min(kept, textEnd - start), ISO_8859_1);
  }

  boolean isEmpty() {
    return textEnd == start;
  }

  boolean startsWithDashes() {
    return kept >= 2 && line[0] == '-' && line[1] == '-';
  }

  /** The offset of the next line. */
  long end() {
    return end;
  }

  /** The offset of the line end before this line. */
  long previousTextEnd() {
    return previousTextEnd;
  }
}
