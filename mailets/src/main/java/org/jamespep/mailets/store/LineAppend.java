package org.jamespep.mailets.store;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.NoSuchFileException;
import java.util.HexFormat;

/** Adds a line to a text file that its owner may have saved as UTF-16, or with no last newline. */
public final class LineAppend {
  private static final int UNIT_BYTES = 2;

  private LineAppend() {}

  public static void to(AccountFiles files, String name, String line) throws IOException {
    files.append(name, out -> out.write(continuation(files, name, line + "\n")));
  }

  /** Adds an mbox entry, which must start on a line of its own. */
  public static void entry(AccountFiles files, String name, Content entry) throws IOException {
    files.append(
        name,
        out -> {
          out.write(continuation(files, name, ""));
          entry.writeTo(out);
        });
  }

  private static byte[] continuation(AccountFiles files, String name, String text)
      throws IOException {
    try (InputStream in = files.open(name)) {
      byte[] first = in.readNBytes(UNIT_BYTES);
      Charset charset =
          switch (HexFormat.of().formatHex(first)) {
            case "fffe" -> UTF_16LE;
            case "feff" -> UTF_16BE;
            default -> UTF_8;
          };
      String end = new String(lastBytes(first, in), charset);
      boolean lineIsOpen = !end.isEmpty() && !end.endsWith("\n") && !end.endsWith("\r");
      return (lineIsOpen ? "\n" + text : text).getBytes(charset);
    } catch (NoSuchFileException newFile) {
      return text.getBytes(UTF_8);
    }
  }

  /** Skips what it can, as the file may be a long log. */
  private static byte[] lastBytes(byte[] first, InputStream rest) throws IOException {
    for (int left = rest.available(); left > UNIT_BYTES; left = rest.available()) {
      rest.skipNBytes(left - UNIT_BYTES);
    }
    byte[] last = first;
    for (byte[] next = rest.readNBytes(UNIT_BYTES);
        next.length > 0;
        next = rest.readNBytes(UNIT_BYTES)) {
      last = next;
    }
    return last;
  }
}
