package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A message saved in a file, presented as SMTP would have brought it: with CRLF line ends, and
 * without a byte order mark or a leading mbox {@code From } line.
 */
public final class MessageFile implements MessageSource {
  private static final int IN_MEMORY_BYTES = 1 << 20;
  private static final int PREFIX_BYTES = 2048;
  private static final Pattern PREFIX =
      Pattern.compile("(?:\\xEF\\xBB\\xBF)?(?:From ++(?![ \\t]*:)(\\S*+)[^\\n]*+\\n)?");

  private final Bytes file;
  private final int start;
  private final Optional<String> mboxSender;
  private long size = -1;

  private MessageFile(Bytes file, byte[] first) {
    Matcher prefix =
        PREFIX.matcher(new String(first, 0, Math.min(first.length, PREFIX_BYTES), ISO_8859_1));
    this.file = file;
    this.start = prefix.lookingAt() ? prefix.end() : 0;
    this.mboxSender =
        Optional.ofNullable(prefix.group(1)).filter(s -> !s.isEmpty()).map(Charsets::guess);
  }

  /** A large regular file is not held in memory, and must stay in place while this is in use. */
  public static MessageFile read(Path path) throws IOException {
    if (!Files.isRegularFile(path) || Files.size(path) <= IN_MEMORY_BYTES) {
      return of(Files.readAllBytes(path));
    }
    try (InputStream in = Files.newInputStream(path)) {
      return new MessageFile(() -> Files.newInputStream(path), in.readNBytes(PREFIX_BYTES));
    }
  }

  /** The array is not copied. */
  public static MessageFile of(byte[] bytes) {
    return new MessageFile(() -> new ByteArrayInputStream(bytes), bytes);
  }

  /** The sender on the mbox line as written, so {@code MAILER-DAEMON} for the null sender. */
  public Optional<String> mboxSender() {
    return mboxSender;
  }

  @Override
  public String head() throws IOException {
    return head(Long.MAX_VALUE);
  }

  @Override
  public String head(long maxBytes) throws IOException {
    try (InputStream in = open()) {
      return BlankLine.before(in, maxBytes);
    }
  }

  @Override
  public InputStream body() throws IOException {
    return BlankLine.after(open());
  }

  @Override
  public InputStream open() throws IOException {
    return new CrlfStream(file.openAt(start));
  }

  @Override
  public long size() throws IOException {
    if (size < 0) {
      try (InputStream in = open()) {
        size = in.transferTo(OutputStream.nullOutputStream());
      }
    }
    return size;
  }
}
