package org.jamespep.mailets.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Adds a message to a ZIP file. The earlier entries stay where they are, unread. The new one takes
 * the place of the directory, which the format requires to be last and so is written again.
 *
 * <p>Neither the JDK nor Commons Compress can add to an archive without copying it.
 */
public final class ZipAppend {
  // An entry's listing in the directory.
  private static final int LISTING_SIGNATURE = 0x02014b50;
  private static final int LISTING_BYTES = 46;
  private static final int NAME_LENGTH_AT = 28;
  private static final int ENTRY_START_AT = 42;

  private static final int END_BYTES = 22;

  /** Its entry is {@code stem.eml}, or {@code stem-2.eml} and so on if that is taken. */
  public record Message(String stem, LocalDateTime time, Content content) {}

  private ZipAppend() {}

  /** Throws if the file is there and does not end as a ZIP file does. */
  public static void check(AccountFiles files, String name) throws IOException {
    try {
      ZipEnd.of(files, name);
    } catch (IOException perhapsInMidWrite) {
      files.exclusively(() -> ZipEnd.of(files, name));
    }
  }

  public static void to(AccountFiles files, String name, Message message) throws IOException {
    files.exclusively(
        () -> {
          ZipEnd end = ZipEnd.of(files, name);
          String entry = freeName(files, name, end, message.stem());
          files.replaceEnd(
              name, end.directoryStart(), out -> write(files, name, end, entry, message, out));
          return true;
        });
  }

  private static void write(
      AccountFiles files, String name, ZipEnd end, String entry, Message message, OutputStream out)
      throws IOException {
    try (InputStream old = open(files, name, end)) {
      old.skipNBytes(end.directoryStart());
      Splitter added = new Splitter(out);
      byte[] listing = added.compress(entry, message);
      ByteBuffer.wrap(listing)
          .order(LITTLE_ENDIAN)
          .putInt(ENTRY_START_AT, (int) end.directoryStart());
      Content.copy(old, end.directoryBytes(), out);
      out.write(listing);
      out.write(end.plus(added.entryBytes, listing.length).bytes());
      if (end.entries() > 0 && !isRestOf(old, end)) {
        throw new IOException("the file was changed while in use");
      }
    }
  }

  /** The owner may have put another file in its place, and takes no lock to do so. */
  private static boolean isRestOf(InputStream old, ZipEnd end) throws IOException {
    byte[] expected = end.bytes();
    return Arrays.equals(old.readNBytes(expected.length + 1), expected);
  }

  private static InputStream open(AccountFiles files, String name, ZipEnd end) throws IOException {
    boolean empty = end.directoryStart() + end.directoryBytes() == 0;
    return empty ? InputStream.nullInputStream() : files.open(name);
  }

  /** Goes through the whole directory, and so checks it too. */
  private static String freeName(AccountFiles files, String name, ZipEnd end, String stem)
      throws IOException {
    Set<String> taken = new HashSet<>();
    long left = end.directoryBytes();
    try (InputStream in = new BufferedInputStream(open(files, name, end))) {
      in.skipNBytes(end.directoryStart());
      for (int i = 0; i < end.entries(); i++) {
        ByteBuffer listing = ByteBuffer.wrap(in.readNBytes(LISTING_BYTES)).order(LITTLE_ENDIAN);
        if (listing.limit() < LISTING_BYTES || listing.getInt(0) != LISTING_SIGNATURE) {
          throw ZipEnd.notZip(name);
        }
        int nameBytes = listing.getChar(NAME_LENGTH_AT);
        int otherBytes = listing.getChar(NAME_LENGTH_AT + 2) + listing.getChar(NAME_LENGTH_AT + 4);
        left -= LISTING_BYTES + nameBytes + otherBytes;
        if (left < 0) {
          throw ZipEnd.notZip(name);
        }
        String entry = new String(in.readNBytes(nameBytes), ISO_8859_1);
        if (entry.startsWith(stem)) {
          taken.add(entry);
        }
        in.skipNBytes(otherBytes);
      }
    }
    if (left > 0) {
      throw ZipEnd.notZip(name);
    }
    String entry = stem + ".eml";
    for (int number = 2; taken.contains(entry); number++) {
      entry = stem + "-" + number + ".eml";
    }
    return entry;
  }

  /** Has the JDK write a ZIP file of one entry; passes the entry on and holds back its listing. */
  private static final class Splitter extends FilterOutputStream {
    private long entryBytes;

    Splitter(OutputStream out) {
      super(out);
    }

    byte[] compress(String name, Message message) throws IOException {
      ByteArrayOutputStream rest = new ByteArrayOutputStream();
      try (ZipOutputStream zip = new ZipOutputStream(this)) {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(message.time());
        try {
          zip.putNextEntry(entry);
          message.content().writeTo(zip);
          zip.closeEntry();
        } finally {
          out = rest;
        }
      }
      entryBytes -= rest.size();
      return Arrays.copyOf(rest.toByteArray(), rest.size() - END_BYTES);
    }

    @Override
    public void write(int next) throws IOException {
      out.write(next);
      entryBytes++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
      entryBytes += length;
    }
  }
}
