package org.jamespep.matchers.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads rule, list and reply files in the encodings that people's editors save them in. */
public final class TextFile {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int SAMPLE_BYTES = 4096;
  private static final int BLOCK_BYTES = 64 << 10;

  private TextFile() {}

  /** The text without its byte order mark. Line ends stay as they are. Never fails. */
  public static String decode(byte[] bytes) {
    return sixteenBit(bytes).orElseGet(() -> eightBit(bytes, afterMark(bytes), bytes.length));
  }

  /** The same lines as {@link #lines}, decoded a few at a time to spare memory. */
  public static Iterator<String> eachLine(byte[] bytes) {
    return sixteenBit(bytes)
        .map(String::lines)
        .orElseGet(() -> blocks(bytes).flatMap(String::lines))
        .iterator();
  }

  private static Stream<String> blocks(byte[] bytes) {
    return Stream.iterate(
            afterMark(bytes), from -> from < bytes.length, from -> blockEnd(bytes, from))
        .map(from -> eightBit(bytes, from, blockEnd(bytes, from)));
  }

  private static int blockEnd(byte[] bytes, int from) {
    for (int end = from + Math.min(BLOCK_BYTES, bytes.length - from); end < bytes.length; end++) {
      if (bytes[end - 1] == '\n' || (bytes[end - 1] == '\r' && bytes[end] != '\n')) {
        return end;
      }
    }
    return bytes.length;
  }

  private static int afterMark(byte[] bytes) {
    return startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
  }

  private static Optional<String> sixteenBit(byte[] bytes) {
    if (afterMark(bytes) > 0) {
      return Optional.empty();
    }
    if (startsWith(bytes, 0xFF, 0xFE)) {
      return Optional.of(new String(bytes, 2, bytes.length - 2, UTF_16LE));
    }
    if (startsWith(bytes, 0xFE, 0xFF)) {
      return Optional.of(new String(bytes, 2, bytes.length - 2, UTF_16BE));
    }
    if (hasHighZerosAt(bytes, 1)) {
      return Optional.of(new String(bytes, UTF_16LE));
    }
    if (hasHighZerosAt(bytes, 0)) {
      return Optional.of(new String(bytes, UTF_16BE));
    }
    return Optional.empty();
  }

  /** The lines, which may end in LF, CRLF or CR. The last needs no end. */
  public static List<String> lines(byte[] bytes) {
    return decode(bytes).lines().toList();
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  /** ASCII in UTF-16 has a zero in one half of each pair; a stray NUL or padding does not. */
  private static boolean hasHighZerosAt(byte[] bytes, int half) {
    int pairs = Math.min(bytes.length, SAMPLE_BYTES) / 2;
    int ascii = 0;
    int opposite = 0;
    for (int i = 0; i < pairs; i++) {
      byte high = bytes[2 * i + half];
      byte low = bytes[2 * i + 1 - half];
      ascii += high == 0 && low != 0 ? 1 : 0;
      opposite += high != 0 && low == 0 ? 1 : 0;
    }
    return ascii * 4 > pairs && ascii > opposite * 4;
  }

  /** Decides line by line, since an append may have added UTF-8 to a Windows-1252 file. */
  private static String eightBit(byte[] bytes, int from, int to) {
    String whole = new String(bytes, from, to - from, UTF_8);
    if (whole.indexOf('\uFFFD') < 0) {
      return whole;
    }
    CharsetDecoder utf8 = UTF_8.newDecoder();
    CharBuffer out = CharBuffer.allocate(to - from);
    int start = from;
    for (int end = from + 1; end <= to; end++) {
      if (end == to || bytes[end] == '\n' || bytes[end] == '\r') {
        int mark = out.position();
        if (utf8.reset().decode(ByteBuffer.wrap(bytes, start, end - start), out, true).isError()) {
          out.position(mark).put(damagedLine(bytes, start, end));
        }
        start = end;
      }
    }
    return out.flip().toString();
  }

  /**
   * UTF-8 with stray bytes, if most of its non-ASCII characters are sound. Otherwise Windows-1252,
   * in which a pair such as {@code ß”} is UTF-8 by chance.
   */
  private static String damagedLine(byte[] bytes, int start, int end) {
    CharsetDecoder utf8 = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, start, end - start);
    CharBuffer out = CharBuffer.allocate(end - start);
    int strays = 0;
    while (utf8.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
      strays++;
    }
    String mended = out.flip().toString();
    long sound = mended.codePoints().filter(character -> character > 0x7f).count() - strays;
    return sound > strays ? mended : new String(bytes, start, end - start, WINDOWS_1252);
  }
}
