package org.jamespep.james.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jamespep.mailets.store.Content;

/**
 * Adds an entry to a file, whole or not at all.
 *
 * <p>The entry goes to the account's journal first: its place in the file (8 bytes), the length of
 * the file's name (4), the name, and the entry. If the process dies while copying it, the next
 * append finds that the file ends in part of that very entry, and cuts it off. A file that ends in
 * anything else has been changed since, and is left alone.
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
  private final Root root;
  private final FileChannel journal;

  private Append(Root root, FileChannel journal) {
    this.root = root;
    this.journal = journal;
  }

  static void to(Root root, String name, Content content) throws IOException {
    root.prepare(name);
    AccountLock.holding(
        root,
        () -> {
          try (FileChannel journal = root.openInPlace(JOURNAL)) {
            Append append = new Append(root, journal);
            append.repair();
            append.write(name, content);
          }
          return true;
        });
  }

  private void write(String name, Content content) throws IOException {
    long entryStart = stage(name, content);
    Path path = root.writable(name);
    boolean created = Root.stat(path).isEmpty();
    try (FileChannel file = root.openInPlace(name)) {
      AccountLock.lock(file);
      long start = file.size();
      try {
        ChannelOutput.write(
            Content.of(ByteBuffer.allocate(Long.BYTES).putLong(start).array()),
            journal.position(0));
        journal.force(false);
        copy(entryStart, file.position(start));
        file.force(true);
        if (created) {
          root.syncFolderOf(path);
        }
        journal.truncate(0);
      } catch (IOException e) {
        try {
          file.truncate(start).force(true);
          if (created && start == 0) {
            Files.delete(path);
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
  private long stage(String name, Content content) throws IOException {
    byte[] encoded = name.getBytes(UTF_8);
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES + encoded.length);
    header.putLong(NOT_STARTED).putInt(encoded.length).put(encoded);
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

  private void copy(long entryStart, FileChannel file) throws IOException {
    long end = journal.size();
    for (long at = entryStart; at < end; at += CHUNK_BYTES) {
      ByteBuffer chunk = read(journal, at, Math.min(CHUNK_BYTES, end - at));
      while (chunk.hasRemaining()) {
        file.write(chunk);
      }
    }
  }

  private void repair() throws IOException {
    if (journal.size() < HEADER_BYTES) {
      return;
    }
    ByteBuffer header = read(journal, 0, HEADER_BYTES);
    long start = header.getLong();
    int nameBytes = header.getInt();
    if (start < 0
        || nameBytes < 0
        || nameBytes > Math.min(LONGEST_NAME_BYTES, journal.size() - HEADER_BYTES)) {
      return;
    }
    String name = UTF_8.decode(read(journal, HEADER_BYTES, nameBytes)).toString();
    try {
      if (!name.equalsIgnoreCase(JOURNAL) && Root.stat(root.reach(name)).isPresent()) {
        try (FileChannel file = root.openInPlace(name)) {
          AccountLock.lock(file);
          if (endsInPartOfEntry(file, start, HEADER_BYTES + nameBytes)) {
            file.truncate(start).force(true);
          }
        }
      }
    } catch (Refused | NoSuchFileException | AccessDeniedException ignored) {
      // The file has been put out of reach since, which must not stop appends to others for ever.
    }
  }

  private boolean endsInPartOfEntry(FileChannel file, long start, long entryStart)
      throws IOException {
    long written = file.size() - start;
    if (written <= 0 || written >= journal.size() - entryStart) {
      return false;
    }
    for (long at = 0; at < written; at += CHUNK_BYTES) {
      long length = Math.min(CHUNK_BYTES, written - at);
      if (!read(file, start + at, length).equals(read(journal, entryStart + at, length))) {
        return false;
      }
    }
    return true;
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
