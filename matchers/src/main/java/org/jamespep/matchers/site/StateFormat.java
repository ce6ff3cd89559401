package org.jamespep.matchers.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;

/**
 * The codec of PEP's state files. Each states the version of its format, as a number, in one of the
 * layouts below. Decoding tells a file of another version, which is somebody's data and must stay
 * as it is, from one that is merely damaged.
 *
 * @param <T> what the file holds, apart from its version
 */
@Internal
public sealed interface StateFormat<T> {
  /** The version of every format that names no other. */
  String FIRST_VERSION = "1";

  /** A whole file of one line: the version, a space and a value. */
  StateFormat<String> ONE_LINE = new OneLine();

  /** The name is for the message of an {@link UnknownVersion} or of a {@link Damaged}. */
  T decode(String name, InputStream in) throws IOException;

  byte[] encode(T content) throws IOException;

  /** Another release of PEP wrote the file, or a line of it. */
  final class UnknownVersion extends IOException {
    private static final long serialVersionUID = 1;

    private UnknownVersion(String place, String version) {
      super(
          place
              + ": it has format "
              + version
              + ", which this PEP does not know, so it is left as it is");
    }
  }

  /** The file is in no format of PEP's. */
  final class Damaged extends IOException {
    private static final long serialVersionUID = 1;

    public Damaged(String name) {
      super(name + ": it is damaged");
    }

    public Damaged(String name, Exception cause) {
      super(name + ": it is damaged: " + cause.getMessage(), cause);
    }
  }

  /** Each line has the version, the separator and a record. A damaged line is passed over. */
  record Lines(String version, char separator) implements StateFormat<List<String>> {
    public Lines(char separator) {
      this(FIRST_VERSION, separator);
    }

    @Override
    public List<String> decode(String name, InputStream in) throws IOException {
      List<UnknownVersion> unknown = new ArrayList<>();
      List<String> records = decodeKnown(name, new String(in.readAllBytes(), UTF_8), unknown::add);
      if (!unknown.isEmpty()) {
        throw unknown.get(0);
      }
      return records;
    }

    /** Passes over the lines of other versions too, and reports the first of them. */
    public List<String> decodeKnown(String name, String text, Consumer<UnknownVersion> report) {
      String prefix = version + separator;
      List<String> lines = text.lines().toList();
      List<String> records = new ArrayList<>();
      boolean reported = false;
      for (int i = 0; i < lines.size(); i++) {
        String line = lines.get(i);
        if (line.startsWith(prefix)) {
          records.add(line.substring(prefix.length()));
        } else if (!reported) {
          Optional<UnknownVersion> unknown = unknown(name + ":" + (i + 1), line, List.of(version));
          unknown.ifPresent(report);
          reported = unknown.isPresent();
        }
      }
      return records;
    }

    @Override
    public byte[] encode(List<String> records) {
      return linesOf(records.stream().map(record -> version + separator + record));
    }
  }

  /** See {@link #ONE_LINE}. */
  final class OneLine implements StateFormat<String> {
    private static final Lines LINES = new Lines(' ');

    private OneLine() {}

    @Override
    public String decode(String name, InputStream in) throws IOException {
      return LINES.decode(name, in).stream()
          .findFirst()
          .orElseThrow(() -> new Damaged(name))
          .strip();
    }

    @Override
    public byte[] encode(String value) {
      return LINES.encode(List.of(value));
    }
  }

  /** The first line has a title, a space and the version. The other lines are the content. */
  record Titled(String title) implements StateFormat<List<String>> {
    @Override
    public List<String> decode(String name, InputStream in) throws IOException {
      List<String> lines = new String(in.readAllBytes(), UTF_8).lines().toList();
      if (lines.isEmpty()) {
        return lines;
      }
      if (!lines.get(0).startsWith(title + " ")) {
        throw new Damaged(name);
      }
      require(name, ":1", lines.get(0).substring(title.length() + 1), List.of(FIRST_VERSION));
      return lines.subList(1, lines.size());
    }

    @Override
    public byte[] encode(List<String> lines) {
      return linesOf(Stream.concat(Stream.of(title + " " + FIRST_VERSION), lines.stream()));
    }
  }

  /**
   * One line of fields with tabs between them, of which the first is the version. Any bytes may
   * follow, and decoding leaves the stream at the first of them.
   */
  record Preamble(List<String> versions) implements StateFormat<List<String>> {
    private static final int MAX_BYTES = 16_384;

    @Override
    public List<String> decode(String name, InputStream in) throws IOException {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      int next = in.read();
      while (next >= 0 && next != '\n' && line.size() < MAX_BYTES) {
        line.write(next);
        next = in.read();
      }
      List<String> fields = List.of(line.toString(UTF_8).split("\t", -1));
      require(name, ":1", fields.get(0), versions);
      if (next != '\n') {
        throw new Damaged(name);
      }
      return fields;
    }

    @Override
    public byte[] encode(List<String> fields) {
      return linesOf(
          Stream.of(
              fields.stream()
                  .map(field -> field.replace('\t', ' '))
                  .collect(Collectors.joining("\t"))));
    }
  }

  /** Java properties, of which one is the version. */
  record Keyed() implements StateFormat<Properties> {
    private static final String KEY = "version";

    @Override
    public Properties decode(String name, InputStream in) throws IOException {
      Properties content = new Properties();
      try {
        content.load(in);
      } catch (IllegalArgumentException e) {
        throw new Damaged(name, e);
      }
      require(name, "", content.getProperty(KEY, ""), List.of(FIRST_VERSION));
      content.remove(KEY);
      return content;
    }

    @Override
    public byte[] encode(Properties content) throws IOException {
      Properties all = new Properties();
      all.setProperty(KEY, FIRST_VERSION);
      content.forEach(all::put);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      all.store(out, null);
      return out.toByteArray();
    }
  }

  /**
   * Four bytes that mark the kind of file, and four of the version. Its reader searches the rest in
   * place, so this layout works on a buffer and not on a stream.
   */
  record Binary(int mark) {
    public static final int START_BYTES = 2 * Integer.BYTES;

    /** Returns a buffer that stands after the version, with room for so many more bytes. */
    public ByteBuffer start(int moreBytes) {
      return ByteBuffer.allocate(START_BYTES + moreBytes)
          .putInt(mark)
          .putInt(Integer.parseInt(FIRST_VERSION));
    }

    /** Returns a buffer that stands after the version, and has at least so many more bytes. */
    public ByteBuffer open(String name, byte[] content, int moreBytes) throws IOException {
      ByteBuffer in = ByteBuffer.wrap(content);
      if (content.length < START_BYTES || in.getInt() != mark) {
        throw new Damaged(name);
      }
      require(name, "", Integer.toUnsignedString(in.getInt()), List.of(FIRST_VERSION));
      if (in.remaining() < moreBytes) {
        throw new Damaged(name);
      }
      return in;
    }
  }

  private static void require(String name, String line, String version, List<String> known)
      throws IOException {
    if (!known.contains(version)) {
      Optional<UnknownVersion> unknown = unknown(name + line, version, known);
      throw unknown.isPresent() ? unknown.get() : new Damaged(name);
    }
  }

  /** Text that starts with a number states a version, whatever follows the number. */
  private static Optional<UnknownVersion> unknown(String place, String text, List<String> known) {
    int end = 0;
    while (end < Math.min(text.length(), 10) && Character.isDigit(text.charAt(end))) {
      end++;
    }
    String version = text.substring(0, end);
    return version.isEmpty() || known.contains(version)
        ? Optional.empty()
        : Optional.of(new UnknownVersion(place, version));
  }

  /** A line break in a value becomes a space, or what follows it could pass for a version. */
  private static byte[] linesOf(Stream<String> lines) {
    return lines
        .map(line -> line.replace('\r', ' ').replace('\n', ' ') + "\n")
        .collect(Collectors.joining())
        .getBytes(UTF_8);
  }
}
