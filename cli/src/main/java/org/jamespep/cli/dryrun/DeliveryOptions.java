package org.jamespep.cli.dryrun;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import org.jamespep.matchers.BadSyntax;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Everything about a dry run but its rules and messages. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class DeliveryOptions {
  @Mixin private ServerOptions server;
  @Mixin private EnvelopeOptions envelope;

  @Option(
      names = "--now",
      paramLabel = "ISO",
      description = "The time of delivery, such as 2030-01-31T09:00:00Z.")
  private @Nullable String now;

  @Option(
      names = "--mailbox-bytes",
      paramLabel = "N",
      description = "The size of the mailbox. Default: 0.")
  private long mailboxBytes;

  public DryRun dryRun(Path account) throws BadSyntax {
    return new DryRun(account, server, envelope, clock(), mailboxBytes);
  }

  private Clock clock() throws BadSyntax {
    if (now == null) {
      return Clock.systemUTC();
    }
    try {
      return Clock.fixed(instant(now), ZoneOffset.UTC);
    } catch (DateTimeParseException e) {
      throw new BadSyntax("--now: \"" + now + "\" is not a time such as 2030-01-31T09:00:00Z");
    }
  }

  /** A time with no offset, or a date alone, is taken as this machine's. */
  static Instant instant(String text) {
    String time = text.contains("T") ? text : text + "T12:00";
    return DateTimeFormatter.ISO_DATE_TIME
        .withZone(ZoneId.systemDefault())
        .parse(time, Instant::from);
  }
}
