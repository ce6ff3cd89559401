package org.jamespep.matchers.smtp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.Part;

/** Finds the classic Mac OS type and creator of a part, as {@code TYPE:CREA}. */
final class MacType {
  private static final Pattern TYPE = parameter("x-mac-type");
  private static final Pattern CREATOR = parameter("x-mac-creator");

  // The layout of AppleSingle and AppleDouble, from RFC 1740.
  private static final int ENTRY_COUNT_AT = 24;
  private static final int ENTRIES_AT = 26;
  private static final int ENTRY_BYTES = 12;
  private static final int FINDER_INFO = 9;
  private static final int BYTES_READ = 65536;

  private MacType() {}

  private static Pattern parameter(String name) {
    return Pattern.compile("(?i)" + name + "\\s*+=\\s*+\"?(\\p{XDigit}{8}|[^\";]{4})");
  }

  static Optional<String> of(Part part) throws IOException {
    for (Header header : part.headers()) {
      Optional<String> type =
          header.key().startsWith("content-") ? code(TYPE, header) : Optional.empty();
      if (type.isPresent()) {
        return Optional.of(type.get() + ":" + code(CREATOR, header).orElse("????"));
      }
    }
    return part.mimeType().equals("application/applefile") ? finderInfo(part) : Optional.empty();
  }

  private static Optional<String> code(Pattern parameter, Header header) {
    return parameter
        .matcher(header.raw().value())
        .results()
        .findFirst()
        .map(found -> found.group(1))
        .map(
            code ->
                code.length() == 4 ? code : new String(HexFormat.of().parseHex(code), ISO_8859_1));
  }

  private static Optional<String> finderInfo(Part part) throws IOException {
    byte[] bytes;
    try (InputStream in = part.openDecoded()) {
      bytes = in.readNBytes(BYTES_READ);
    }
    ByteBuffer file = ByteBuffer.wrap(bytes);
    int entries =
        bytes.length < ENTRIES_AT
            ? 0
            : Math.min(file.getChar(ENTRY_COUNT_AT), (bytes.length - ENTRIES_AT) / ENTRY_BYTES);
    for (int i = 0; i < entries; i++) {
      int entry = ENTRIES_AT + i * ENTRY_BYTES;
      int at = file.getInt(entry + 4);
      if (file.getInt(entry) == FINDER_INFO && at >= 0 && at <= bytes.length - 8) {
        return Optional.of(
            new String(bytes, at, 4, ISO_8859_1) + ":" + new String(bytes, at + 4, 4, ISO_8859_1));
      }
    }
    return Optional.empty();
  }
}
