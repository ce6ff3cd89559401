package org.jamespep.mailets.store;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import org.jamespep.Internal;

/** Adds a line to a text file that its owner may have saved as UTF-16, or with no last newline. */
public final class LineAppend {
  private static final int UNIT_BYTES = 2;

  private LineAppend() {}

  public static void to(AccountFiles files, String name, String line) throws IOException {
    files.append(name, out -> out.write(continuation(files, name, line + "\n")));
  }

  /** Adds an mbox entry, which must start on a line of its own. */
  public static void entry(AccountFiles files, String name, Content entry) throws IOException {
    files.appendToMailbox(
        name,
        out -> {
          out.write(continuation(files, name, ""));
          entry.writeTo(out);
        });
  }

  /** The charset in which lines are added to a file. */
  @Internal
  public static Charset charsetOf(AccountFiles files, String name) throws IOException {
    return switch (HexFormat.of().formatHex(files.slice(name, 0, UNIT_BYTES))) {
      case "fffe" -> UTF_16LE;
      case "feff" -> UTF_16BE;
      default -> UTF_8;
    };
  }

  private static byte[] continuation(AccountFiles files, String name, String text)
      throws IOException {
    long size = files.size(name);
    if (size == 0) {
      return text.getBytes(UTF_8);
    }
    Charset charset = charsetOf(files, name);
    String end = new String(files.slice(name, Math.max(0, size - UNIT_BYTES), UNIT_BYTES), charset);
    boolean lineIsOpen = !end.isEmpty() && !end.endsWith("\n") && !end.endsWith("\r");
    return (lineIsOpen ? "\n" + text : text).getBytes(charset);
  }
}
