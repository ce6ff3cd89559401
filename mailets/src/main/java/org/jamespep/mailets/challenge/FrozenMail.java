package org.jamespep.mailets.challenge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Optional;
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
 * @param folder what Sieve or another mailet had chosen; only version 2 has it
 */
public record FrozenMail(
    String id,
    Instant frozen,
    Envelope envelope,
    String envelopeTo,
    String subject,
    Verdicts verdicts,
    Optional<String> folder) {
  private static final int LONGEST_LINE = 16_384;

  /** For a message that no mailet had filed. */
  public FrozenMail(
      String id,
      Instant frozen,
      Envelope envelope,
      String envelopeTo,
      String subject,
      Verdicts verdicts) {
    this(id, frozen, envelope, envelopeTo, subject, verdicts, Optional.empty());
  }

  byte[] firstLine() {
    Stream<String> fields =
        Stream.of(
            folder.isPresent() ? "2" : "1",
            frozen.toString(),
            envelope.id(),
            envelope.sender(),
            envelope.clientIp(),
            envelopeTo,
            subject,
            verdicts.text());
    return Stream.concat(fields, folder.stream())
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
    boolean known =
        switch (fields[0]) {
          case "1" -> fields.length == 7 || fields.length == 8;
          case "2" -> fields.length == 9;
          default -> false;
        };
    if (next != '\n' || !known) {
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
          fields.length > 7 ? Verdicts.parse(fields[7]) : Verdicts.NONE,
          fields.length > 8 ? Optional.of(fields[8]) : Optional.empty());
    } catch (java.time.DateTimeException e) {
      throw new IOException(damaged, e);
    }
  }
}
