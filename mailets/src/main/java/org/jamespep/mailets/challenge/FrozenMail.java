package org.jamespep.mailets.challenge;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.matchers.scan.Verdicts;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.site.StateFormat;

/**
 * A message on a {@link Shelf}, such as one whose sender has yet to answer. Its file starts with
 * one line, of the format's version and these fields with tabs between them. The message follows,
 * byte for byte.
 *
 * @param id names it in its account's shelf
 * @param subject decoded and shortened
 * @param folder what Sieve or another mailet had chosen; versions 2 and 3 have it
 * @param copies the keys of the folders that have a copy already; only version 3 has them
 */
public record FrozenMail(
    String id,
    Instant frozen,
    Envelope envelope,
    String envelopeTo,
    String subject,
    Verdicts verdicts,
    Optional<String> folder,
    List<String> copies) {
  static final StateFormat.Preamble FORMAT = new StateFormat.Preamble(List.of("1", "2", "3"));

  /** The first line must stay short enough to be read, whatever limit the operator sets. */
  private static final int MAX_COPIES = 200;

  /** For a message of which no folder has a copy. */
  public FrozenMail(
      String id,
      Instant frozen,
      Envelope envelope,
      String envelopeTo,
      String subject,
      Verdicts verdicts,
      Optional<String> folder) {
    this(id, frozen, envelope, envelopeTo, subject, verdicts, folder, List.of());
  }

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

  /** The same message, as if it were set aside then. */
  public FrozenMail since(Instant time) {
    return new FrozenMail(id, time, envelope, envelopeTo, subject, verdicts, folder, copies);
  }

  FrozenMail withCopies(List<String> keys) {
    return new FrozenMail(
        id,
        frozen,
        envelope,
        envelopeTo,
        subject,
        verdicts,
        folder,
        keys.stream().limit(MAX_COPIES).toList());
  }

  /** What its file has before the message. */
  public int preambleBytes() {
    return FORMAT.encode(fields()).length;
  }

  List<String> fields() {
    Stream<String> fields =
        Stream.of(
            !copies.isEmpty() ? "3" : folder.isPresent() ? "2" : "1",
            frozen.toString(),
            envelope.id(),
            envelope.sender(),
            envelope.clientIp(),
            envelopeTo,
            subject,
            verdicts.text());
    Stream<String> later =
        copies.isEmpty() ? folder.stream() : Stream.of(folder.orElse(""), String.join(" ", copies));
    return Stream.concat(fields, later).toList();
  }

  /** A file of version 1 may lack the verdicts. */
  static FrozenMail of(String id, String file, List<String> fields) throws IOException {
    int count = fields.size();
    boolean isWhole =
        switch (fields.get(0)) {
          case "1" -> count == 7 || count == 8;
          case "2" -> count == 9;
          default -> count == 10;
        };
    if (!isWhole) {
      throw new StateFormat.Damaged(file);
    }
    try {
      return new FrozenMail(
          id,
          Instant.parse(fields.get(1)),
          new Envelope(fields.get(2), fields.get(3), fields.get(4)),
          fields.get(5),
          fields.get(6),
          count > 7 ? Verdicts.parse(fields.get(7)) : Verdicts.NONE,
          count > 8 ? Optional.of(fields.get(8)).filter(name -> !name.isEmpty()) : Optional.empty(),
          count > 9 ? List.of(fields.get(9).split(" ", -1)) : List.of());
    } catch (DateTimeException e) {
      throw new StateFormat.Damaged(file, e);
    }
  }
}
