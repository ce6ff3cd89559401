package org.jamespep.mailets.compose;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.message.MessageSource;

/**
 * A message as an entry of an mboxrd file: LF line ends, and one more {@code >} in front of each
 * line that is {@code From } after any number of them.
 *
 * @param sender empty for the null sender
 */
public record MboxEntry(String sender, Instant time, MessageSource message) implements Content {
  private static final DateTimeFormatter ASCTIME =
      DateTimeFormatter.ofPattern("EEE MMM ppd HH:mm:ss uuuu", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);
  private static final byte[] FROM = "From ".getBytes(US_ASCII);

  @Override
  public void writeTo(OutputStream out) throws IOException {
    String from = sender.isEmpty() ? "MAILER-DAEMON" : sender.replaceAll("[\\s\\p{Cc}]", "_");
    OutputStream buffered = new BufferedOutputStream(out);
    buffered.write(("From " + from + " " + ASCTIME.format(time) + "\n").getBytes(UTF_8));
    try (InputStream in = new BufferedInputStream(message.open())) {
      while (peek(in, 1).length > 0) {
        copyLine(in, buffered);
      }
    }
    buffered.write('\n');
    buffered.flush();
  }

  private static void copyLine(InputStream in, OutputStream out) throws IOException {
    while (Arrays.equals(peek(in, 1), new byte[] {'>'})) {
      out.write(in.read());
    }
    if (Arrays.equals(peek(in, FROM.length), FROM)) {
      out.write('>');
    }
    boolean heldReturn = false;
    for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
      if (heldReturn) {
        out.write('\r');
      }
      heldReturn = next == '\r';
      if (!heldReturn) {
        out.write(next);
      }
    }
    out.write('\n');
  }

  private static byte[] peek(InputStream in, int length) throws IOException {
    in.mark(length);
    byte[] ahead = in.readNBytes(length);
    in.reset();
    return ahead;
  }
}
