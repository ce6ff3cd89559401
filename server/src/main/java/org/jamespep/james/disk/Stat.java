package org.jamespep.james.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** What one {@code stat} call says about a regular file. */
record Stat(FileTime changed, FileTime modified, long size, long inode, int links) {
  private static final String WANTED = "unix:ctime,lastModifiedTime,size,ino,nlink,mode";
  private static final int TYPE_BITS = 0xF000;
  private static final int REGULAR = 0x8000;
  private static final int LINK = 0xA000;

  // Comfortably more than one tick of a file system's clock.
  private static final long FINE_TICK_MILLIS = 100;
  private static final long COARSE_TICK_MILLIS = 3000;

  /** Refuses anything but a regular file: opening a FIFO, for one, would never return. */
  static Stat of(Path file, LinkOption... options) throws IOException {
    if (!file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      BasicFileAttributes basic = Files.readAttributes(file, BasicFileAttributes.class, options);
      requireRegular(basic.isRegularFile(), basic.isSymbolicLink());
      return new Stat(basic.lastModifiedTime(), basic.creationTime(), basic.size(), 0, 1);
    }
    Map<String, Object> unix = Files.readAttributes(file, WANTED, options);
    int type = (int) get(unix, "mode") & TYPE_BITS;
    requireRegular(type == REGULAR, type == LINK);
    return new Stat(
        (FileTime) get(unix, "ctime"),
        (FileTime) get(unix, "lastModifiedTime"),
        (long) get(unix, "size"),
        (long) get(unix, "ino"),
        (int) get(unix, "nlink"));
  }

  private static Object get(Map<String, Object> attributes, String name) {
    return Objects.requireNonNull(attributes.get(name));
  }

  private static void requireRegular(boolean regular, boolean link) throws Refused {
    if (!regular) {
      throw new Refused(link ? "symbolic links are not allowed" : "not a regular file");
    }
  }

  /** Whether an edit at or after {@code now} could leave all of this the same. */
  boolean couldHideAnEdit(Instant now) {
    boolean wholeSeconds = changed.to(TimeUnit.NANOSECONDS) % TimeUnit.SECONDS.toNanos(1) == 0;
    return now.toEpochMilli() - changed.toMillis()
        < (wholeSeconds ? COARSE_TICK_MILLIS : FINE_TICK_MILLIS);
  }

  /** A write sets both times alike, and a rename sets only one. */
  boolean wasMovedSinceWritten() {
    return inode != 0 && changed.compareTo(modified) > 0;
  }

  String token() {
    return changed.to(TimeUnit.NANOSECONDS)
        + ":"
        + modified.to(TimeUnit.NANOSECONDS)
        + ":"
        + size
        + ":"
        + inode;
  }
}
