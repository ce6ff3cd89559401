package org.jamespep.james.disk;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jamespep.mailets.store.AccountFiles;

/**
 * Reads a text file that its owner may be saving in place. Wherever it ends, it could be half of a
 * longer one, so it is read only once it has been still for a second. One that was renamed into
 * place, or that this process wrote, is whole at once.
 */
final class SettledText extends InputStream {
  private static final long STILL_MILLIS = 1000;
  private static final long PATIENCE_MILLIS = 3000;
  private static final long POLL_MILLIS = 5;

  /** Files as this process has lately left them. A stat has the inode, so it needs no name. */
  private static final Cache<Stat, Boolean> OWN_WRITES =
      Caffeine.newBuilder().executor(Runnable::run).expireAfterWrite(Duration.ofMinutes(1)).build();

  private final String name;
  private final AccountFiles.Work<Stat> stat;
  private final Stat opened;
  private final InputStream in;
  private long position;

  private SettledText(String name, AccountFiles.Work<Stat> stat, Stat opened, InputStream in) {
    this.name = name;
    this.stat = stat;
    this.opened = opened;
    this.in = in;
  }

  static void noteOwnWrite(Stat written) {
    OWN_WRITES.put(written, true);
  }

  static InputStream open(
      String name, AccountFiles.Work<Stat> stat, AccountFiles.Work<InputStream> open)
      throws IOException {
    long deadline = deadline();
    while (true) {
      Stat settled = settled(name, stat, deadline);
      InputStream in = open.run();
      boolean isThatFile = false;
      try {
        isThatFile = stat.run().equals(settled);
      } finally {
        if (!isThatFile) {
          in.close();
        }
      }
      if (isThatFile) {
        return new SettledText(name, stat, settled, in);
      }
      pause(name, deadline);
    }
  }

  private static long deadline() {
    return System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(PATIENCE_MILLIS);
  }

  private static Stat settled(String name, AccountFiles.Work<Stat> stat, long deadline)
      throws IOException {
    Stat seen = stat.run();
    // The file's clock may be ahead of ours, so the time that it has been watched counts too.
    for (long watched = 0; !isWhole(seen) && watched < STILL_MILLIS; ) {
      pause(name, deadline);
      Stat next = stat.run();
      watched = next.equals(seen) ? watched + POLL_MILLIS : 0;
      seen = next;
    }
    return seen;
  }

  private static boolean isWhole(Stat file) {
    return Math.abs(System.currentTimeMillis() - file.modified().toMillis()) >= STILL_MILLIS
        || file.wasMovedSinceWritten()
        || isOwn(file);
  }

  private static boolean isOwn(Stat file) {
    return OWN_WRITES.getIfPresent(file) != null;
  }

  private static void pause(String name, long deadline) throws IOException {
    if (System.nanoTime() - deadline > 0) {
      throw beingWritten(name);
    }
    try {
      Thread.sleep(POLL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(name + ": interrupted while the file was being read");
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (position == opened.size()) {
      requireNoRewrite();
      return -1;
    }
    int count = in.read(bytes, offset, (int) Math.min(length, opened.size() - position));
    if (count < 0) {
      throw beingWritten(name);
    }
    position += count;
    return count;
  }

  /** Another file in its place, or a line that PEP has added, does not spoil what has been read. */
  private void requireNoRewrite() throws IOException {
    Stat now = stat.run();
    boolean sameContent = now.size() == opened.size() && now.modified().equals(opened.modified());
    if (!sameContent && now.inode() == opened.inode() && !isOwn(settled(name, stat, deadline()))) {
      throw beingWritten(name);
    }
  }

  private static IOException beingWritten(String name) {
    return new IOException(name + ": the file was being written");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
