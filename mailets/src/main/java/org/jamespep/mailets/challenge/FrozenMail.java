package org.jamespep.mailets.challenge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.matchers.scan.Verdicts;
import org.jamespep.matchers.scope.Envelope;

/**
 * A message on a {@link Shelf}, such as one whose sender has yet to answer. Its file starts with
 * one line, of the format's version and these fields with tabs between them. The message follows,
 * byte for byte.
 *
 * @param id names it in its account's shelf
 * @param subject decoded and shortened
 */
public record FrozenMail(
    String id,
    Instant frozen,
    Envelope envelope,
    String envelopeTo,
    String subject,
    Verdicts verdicts) {
  private static final String VERSION = "1";
  private static final int LONGEST_LINE = 16_384;

  byte[] firstLine() {
    return Stream.of(
            VERSION,
            frozen.toString(),
            envelope.id(),
            envelope.sender(),
            envelope.clientIp(),
            envelopeTo,
            subject,
            verdicts.text())
        .map(field -> field.replaceAll("[\t\r\n]", " "))
        .collect(Collectors.joining("\t", "", "\n"))
        .getBytes(UTF_8);
  }

  /** Leaves the stream at the start of the message. */
  static FrozenMail read(String id, InputStream in) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    int next = in.read();
    while (next >= 0 && next != '\n' && line.size() < LONGEST_LINE) {
      line.write(next);
      next = in.read();
    }
    String[] fields = line.toString(UTF_8).split("\t", -1);
    String damaged = "the stored message " + id + " is damaged, or in an unknown format";
    if (next != '\n' || fields.length < 7 || fields.length > 8 || !fields[0].equals(VERSION)) {
      throw new IOException(damaged);
    }
    try {
      Envelope envelope = new Envelope(fields[2], fields[3], fields[4]);
      return new FrozenMail(
          id,
          Instant.parse(fields[1]),
          envelope,
          fields[5],
          fields[6],
          fields.length > 7 ? Verdicts.parse(fields[7]) : Verdicts.NONE);
    } catch (java.time.DateTimeException e) {
      throw new IOException(damaged, e);
    }
  }
}
