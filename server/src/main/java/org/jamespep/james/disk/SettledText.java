package org.jamespep.james.disk;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import org.jamespep.mailets.store.AccountFiles;

/**
 * Reads a text file that its owner may be saving in place. One that is empty or ends in mid-line
 * could be half of a longer one, so its end is believed only once it has been still for a second.
 */
final class SettledText extends InputStream {
  private static final long STILL_MILLIS = 1000;
  private static final long POLL_MILLIS = 5;

  private final String name;
  private final AccountFiles.Work<Stat> stat;
  private final Stat opened;
  private final InputStream in;
  private boolean mayEnd;

  SettledText(String name, AccountFiles.Work<Stat> stat, AccountFiles.Work<InputStream> open)
      throws IOException {
    this.name = name;
    this.stat = stat;
    this.opened = stat.run();
    this.in = open.run();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = in.read(bytes, offset, length);
    if (count > 0) {
      byte last = bytes[offset + count - 1];
      mayEnd = last == '\n' || last == '\r';
    } else if (count < 0 && !mayEnd) {
      awaitStillness();
      mayEnd = true;
    }
    return count;
  }

  private void awaitStillness() throws IOException {
    long age = Math.abs(System.currentTimeMillis() - opened.modified().toMillis());
    for (; stat.run().equals(opened); age += POLL_MILLIS) {
      if (age >= STILL_MILLIS) {
        return;
      }
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException(name + ": interrupted while the file was being read");
      }
    }
    throw new IOException(name + ": the file was being written");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
