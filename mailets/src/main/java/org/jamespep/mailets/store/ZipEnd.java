package org.jamespep.mailets.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;

/** The record that ends a ZIP file. It says where the directory, which comes just before it, is. */
record ZipEnd(int entries, long directoryStart, long directoryBytes, ByteBuffer comment) {
  private static final ZipEnd EMPTY = new ZipEnd(0, 0, 0, ByteBuffer.allocate(0));
  private static final int SIGNATURE = 0x06054b50;
  private static final int ZIP64_LOCATOR = 0x07064b50;
  private static final int ZIP64_LOCATOR_BYTES = 20;
  private static final int FIXED_BYTES = 22;
  private static final int TAIL_BYTES = ZIP64_LOCATOR_BYTES + FIXED_BYTES + 0xffff;

  // The next value of each would mark the file as ZIP64.
  private static final int MAX_ENTRIES = 0xfffe;
  private static final long MAX_BYTES = 0xfffffffeL;

  /** A missing or empty file has no entries. Needs no lock: the file may grow meanwhile. */
  static ZipEnd of(AccountFiles files, String name) throws IOException {
    long size = Math.max(0, files.size(name) - TAIL_BYTES);
    byte[] tail = new byte[0];
    try (InputStream in = files.open(name)) {
      in.skipNBytes(size);
      for (byte[] next = in.readNBytes(TAIL_BYTES);
          next.length > 0;
          next = in.readNBytes(TAIL_BYTES)) {
        byte[] both = ByteBuffer.allocate(tail.length + next.length).put(tail).put(next).array();
        tail = Arrays.copyOfRange(both, Math.max(0, both.length - TAIL_BYTES), both.length);
        size += next.length;
      }
    } catch (NoSuchFileException newFile) {
      return EMPTY;
    }
    return size == 0 ? EMPTY : find(name, ByteBuffer.wrap(tail).order(LITTLE_ENDIAN), size);
  }

  private static ZipEnd find(String name, ByteBuffer tail, long size) throws IOException {
    for (int at = tail.limit() - FIXED_BYTES; at >= 0; at--) {
      int commentBytes = tail.limit() - FIXED_BYTES - at;
      if (tail.getInt(at) != SIGNATURE || tail.getChar(at + 20) != commentBytes) {
        continue;
      }
      ZipEnd end =
          new ZipEnd(
              tail.getChar(at + 10),
              Integer.toUnsignedLong(tail.getInt(at + 16)),
              Integer.toUnsignedLong(tail.getInt(at + 12)),
              tail.slice(at + FIXED_BYTES, commentBytes));
      boolean oneVolume = tail.getInt(at + 4) == 0;
      if (oneVolume
          && end.directoryStart + end.directoryBytes == size - FIXED_BYTES - commentBytes) {
        return end;
      }
      if (at >= ZIP64_LOCATOR_BYTES && tail.getInt(at - ZIP64_LOCATOR_BYTES) == ZIP64_LOCATOR) {
        throw new IOException(name + " is a ZIP64 file, which PEP cannot add to");
      }
    }
    throw notZip(name);
  }

  static IOException notZip(String name) {
    return new IOException(name + " is not a ZIP file, or is damaged");
  }

  /** The end of the same file with one more entry. */
  ZipEnd plus(long entryBytes, int listingBytes) throws IOException {
    ZipEnd end =
        new ZipEnd(
            entries + 1, directoryStart + entryBytes, directoryBytes + listingBytes, comment);
    if (end.entries > MAX_ENTRIES || end.directoryStart + end.directoryBytes > MAX_BYTES) {
      throw new IOException("the archive is full: it can hold 65,534 messages or 4 GiB");
    }
    return end;
  }

  byte[] bytes() {
    return ByteBuffer.allocate(FIXED_BYTES + comment.remaining())
        .order(LITTLE_ENDIAN)
        .putInt(SIGNATURE)
        .putInt(0) // Volume numbers.
        .putShort((short) entries)
        .putShort((short) entries)
        .putInt((int) directoryBytes)
        .putInt((int) directoryStart)
        .putShort((short) comment.remaining())
        .put(comment.duplicate())
        .array();
  }
}
