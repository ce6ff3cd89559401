package org.jamespep.james.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.OptionalLong;
import org.jamespep.mailets.store.Content;

/**
 * Adds an entry to a file, at its end or in place of its end, whole or not at all.
 *
 * <p>The entry goes to the account's journal first: its place in the file (8 bytes), the length of
 * the file's name (4), the name, and the entry. If it replaces an old end, that length has its bits
 * inverted, and the old end and its length (8) follow. If the process dies while copying, whoever
 * next takes the account's lock finds part of that very entry in the file, and undoes it. A file
 * that ends in anything else has been changed since, and is left alone.
 *
 * <p>It works under the {@link AccountLock}. A lock on the file itself would not do, because POSIX
 * drops it as soon as any reader in this process closes the file; it is taken too, for mail
 * readers' sake.
 */
final class Append {
  private static final String JOURNAL = Root.STATE + "/journal";
  private static final int HEADER_BYTES = Long.BYTES + Integer.BYTES;
  private static final int LONGEST_NAME_BYTES = 1 << 16;
  private static final long NOT_STARTED = -1;
  private static final int CHUNK_BYTES = 1 << 16;

  /** Where an entry goes in the file, and where it and the old end are in the journal. */
  private record Change(long start, long entryAt, long entryBytes, long oldBytes) {
    long oldAt() {
      return entryAt + entryBytes;
    }
  }

  private final Root root;
  private final FileChannel journal;

  private Append(Root root, FileChannel journal) {
    this.root = root;
    this.journal = journal;
  }

  /** With no place given, it goes at the end. */
  static void to(Root root, String name, OptionalLong place, Content content) throws IOException {
    root.prepare(name);
    AccountLock.holding(
        root,
        () -> {
          try (FileChannel journal = root.openInPlace(JOURNAL)) {
            Append append = new Append(root, journal);
            append.repair();
            append.write(name, place, content);
          }
          return true;
        });
  }

  /** The caller holds the account's lock. */
  static void repair(Root root) throws IOException {
    try {
      if (Root.stat(root.reach(JOURNAL)).filter(stat -> stat.size() > 0).isPresent()) {
        try (FileChannel journal = root.openInPlace(JOURNAL)) {
          new Append(root, journal).repair();
        }
      }
    } catch (Refused | AccessDeniedException ignored) {
      // The next append reports it. Other work needs no journal.
    }
  }

  private void write(String name, OptionalLong place, Content content) throws IOException {
    Optional<Stat> before = Root.stat(root.writable(name));
    long entryAt = stage(name, place.isPresent(), content);
    long entryBytes = journal.size() - entryAt;
    Optional<Stat> found = Root.stat(root.writable(name));
    if (place.isPresent()
        && (!found.equals(before) || found.map(Stat::size).orElse(0L) < place.getAsLong())) {
      journal.truncate(0);
      throw new IOException("the file was changed while in use");
    }
    try (OpenFolder folder = root.openFolderOf(name);
        FileChannel file = root.openInPlace(name)) {
      AccountLock.lock(file);
      long start = place.orElse(file.size());
      Change change = new Change(start, entryAt, entryBytes, file.size() - start);
      boolean begun = false;
      try {
        if (place.isPresent()) {
          copy(file, start, change.oldBytes(), journal.position(change.oldAt()));
          writeNumber(change.oldBytes(), journal.size());
        }
        writeNumber(start, 0);
        journal.force(false);
        begun = true;
        setEnd(file, start, entryAt, entryBytes);
        if (found.isEmpty()) {
          folder.sync();
        }
        journal.truncate(0);
      } catch (IOException e) {
        try {
          if (begun) {
            setEnd(file, start, change.oldAt(), change.oldBytes());
          }
          if (found.isEmpty() && start == 0) {
            folder.delete(root.leaf(name));
          }
          journal.truncate(0);
        } catch (IOException leftForRepair) {
          e.addSuppressed(leftForRepair);
        }
        throw e;
      }
    }
  }

  /** Returns where the entry starts in the journal. */
  private long stage(String name, boolean hasOldEnd, Content content) throws IOException {
    byte[] encoded = name.getBytes(UTF_8);
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES + encoded.length);
    header.putLong(NOT_STARTED).putInt(hasOldEnd ? ~encoded.length : encoded.length).put(encoded);
    try {
      ChannelOutput.write(
          out -> {
            out.write(header.array());
            content.writeTo(out);
          },
          journal.truncate(0));
    } catch (IOException | RuntimeException e) {
      if (journal.isOpen()) {
        journal.truncate(0); // The disk may be full.
      }
      throw e;
    }
    return header.capacity();
  }

  private void writeNumber(long number, long at) throws IOException {
    ChannelOutput.write(
        Content.of(ByteBuffer.allocate(Long.BYTES).putLong(number).array()), journal.position(at));
  }

  /** Makes the file end, from this place on, in these bytes of the journal. */
  private void setEnd(FileChannel file, long start, long from, long bytes) throws IOException {
    copy(journal, from, bytes, file.position(start));
    file.truncate(start + bytes).force(true);
  }

  private static void copy(FileChannel source, long from, long bytes, FileChannel target)
      throws IOException {
    for (long done = 0; done < bytes; done += CHUNK_BYTES) {
      ByteBuffer chunk = read(source, from + done, Math.min(CHUNK_BYTES, bytes - done));
      while (chunk.hasRemaining()) {
        target.write(chunk);
      }
    }
  }

  private void repair() throws IOException {
    long size = journal.size();
    if (size < HEADER_BYTES) {
      return;
    }
    ByteBuffer header = read(journal, 0, HEADER_BYTES);
    long start = header.getLong();
    int marked = header.getInt();
    int nameBytes = marked < 0 ? ~marked : marked;
    long oldBytes = marked < 0 ? read(journal, size - Long.BYTES, Long.BYTES).getLong() : 0;
    long entryAt = (long) HEADER_BYTES + nameBytes;
    long entryBytes = size - entryAt - oldBytes - (marked < 0 ? Long.BYTES : 0);
    if (start >= 0 && nameBytes <= LONGEST_NAME_BYTES && oldBytes >= 0 && entryBytes >= 0) {
      String name = UTF_8.decode(read(journal, HEADER_BYTES, nameBytes)).toString();
      undoIfTorn(name, new Change(start, entryAt, entryBytes, oldBytes));
    }
    journal.truncate(0);
  }

  private void undoIfTorn(String name, Change change) throws IOException {
    try {
      if (!name.equalsIgnoreCase(JOURNAL) && Root.stat(root.reach(name)).isPresent()) {
        DotLock.holding(
            root,
            name,
            () -> {
              try (FileChannel file = root.openInPlace(name)) {
                AccountLock.lock(file);
                if (isTorn(file, change)) {
                  setEnd(file, change.start(), change.oldAt(), change.oldBytes());
                }
              }
              return true;
            });
      }
    } catch (Refused | NoSuchFileException | AccessDeniedException ignored) {
      // The file has been put out of reach since, which must not stop appends to others for ever.
    }
  }

  /**
   * Whether each byte from the start on is the entry's or the old end's, and the entry not whole.
   */
  private boolean isTorn(FileChannel file, Change change) throws IOException {
    long length = file.size() - change.start();
    if (length < change.oldBytes() || length > Math.max(change.oldBytes(), change.entryBytes())) {
      return false;
    }
    boolean whole = length == change.entryBytes();
    for (long at = 0; at < length; at += CHUNK_BYTES) {
      ByteBuffer found = read(file, change.start() + at, chunkAt(at, length));
      ByteBuffer entry = read(journal, change.entryAt() + at, chunkAt(at, change.entryBytes()));
      ByteBuffer old = read(journal, change.oldAt() + at, chunkAt(at, change.oldBytes()));
      for (int i = 0; i < found.limit(); i++) {
        if (i >= entry.limit() || found.get(i) != entry.get(i)) {
          whole = false;
          // A power cut can leave zeros past the old end, which must still be put back.
          boolean isOld =
              i < old.limit()
                  ? found.get(i) == old.get(i)
                  : change.oldBytes() > 0 && found.get(i) == 0;
          if (!isOld) {
            return false;
          }
        }
      }
    }
    return !whole;
  }

  private static long chunkAt(long at, long total) {
    return Math.max(0, Math.min(CHUNK_BYTES, total - at));
  }

  private static ByteBuffer read(FileChannel channel, long from, long length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate((int) length);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, from + bytes.position()) < 0) {
        throw new EOFException("the file was cut short while in use");
      }
    }
    return bytes.flip();
  }
}
