package org.jamespep.cli.mailbox;

import java.io.PrintWriter;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Says every few seconds how far a long run has come. A short run says nothing. */
public final class Progress {
  private static final Duration INTERVAL = Duration.ofSeconds(5);

  private final PrintWriter out;
  private final Clock clock;
  private Instant lastSaid;
  private long messages;

  public Progress(PrintWriter out, Clock clock) {
    this.out = out;
    this.clock = clock;
    this.lastSaid = clock.instant();
  }

  public void countMessage() {
    messages++;
    Instant now = clock.instant();
    if (now.isAfter(lastSaid.plus(INTERVAL))) {
      lastSaid = now;
      out.println(messages + " messages read");
    }
  }
}
