package org.jamespep.matchers.site;

import org.jamespep.matchers.BadSyntax;

/**
 * The memory that one file may still take as it is compiled. Its size on disk is no guide: a short
 * line can become a thousand bytes. Not thread-safe.
 */
public final class Room {
  /** A line is compiled before it can be weighed, and may take this much for each of its bytes. */
  private static final int HEAP_BYTES_PER_BYTE = 128;

  private final Limits limits;
  private long taken;

  public Room(Limits limits) {
    this.limits = limits;
  }

  public void take(long bytes) throws BadSyntax {
    check(bytes);
    taken += bytes;
  }

  /** Throws unless this much more would fit. */
  public void check(long bytes) throws BadSyntax {
    if (bytes > limits.get(Limit.COMPILED_BYTES) - taken) {
      throw new BadSyntax(
          "none of the file is used, as it needs more bytes of memory than "
              + limits.describe(Limit.COMPILED_BYTES));
    }
  }

  /** Throws if some line is too long even to be tried. */
  public void checkLongestLine(byte[] content) throws BadSyntax {
    int longest = 0;
    int run = 0;
    for (byte each : content) {
      run = each == '\n' || each == '\r' ? 0 : run + 1;
      longest = Math.max(longest, run);
    }
    check((long) HEAP_BYTES_PER_BYTE * longest);
  }

  public long taken() {
    return taken;
  }
}
