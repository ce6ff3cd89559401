package org.jamespep.james.dns;

import java.time.Duration;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Interval;

/** The end of a wait that several steps share. */
public record Deadline(long nanoTime) {
  public static Deadline after(Duration wait) {
    return new Deadline(System.nanoTime() + wait.toNanos());
  }

  /** Reads a time-out from a setting. */
  public static Duration parseWait(String text) throws BadSyntax {
    Duration time = Interval.positive(text);
    if (time.compareTo(Duration.ofMinutes(10)) > 0) {
      throw new BadSyntax("mail waits for this, so it must be 10m or less, not " + text);
    }
    return time;
  }

  /** Zero once it has passed. */
  public Duration left() {
    return Duration.ofNanos(Math.max(0, nanoTime - System.nanoTime()));
  }

  /** This deadline, or an earlier one if that much time is less. */
  public Deadline atMost(Duration wait) {
    return left().compareTo(wait) <= 0 ? this : after(wait);
  }
}
