package org.jamespep.james.quota;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Footprint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How much one account holds: its last listing, plus what has been written since. Deletions are not
 * followed, because it lists again before it refuses anything.
 */
final class Usage {
  private static final Logger LOG = LoggerFactory.getLogger(Usage.class);

  /** The owner and other servers write too. */
  private static final Duration TRUSTED_FOR = Duration.ofMinutes(1);

  private final Clock clock;
  private Instant trustedUntil = Instant.MIN;
  private long stored;
  private long reserved;

  Usage(Clock clock) {
    this.clock = clock;
  }

  /** Sets room aside for a write that is under way, if there is any. */
  synchronized boolean reserve(long bytes, Footprint footprint, AccountFiles files) {
    long cap = footprint.cap();
    if (stored + reserved + bytes > cap || clock.instant().isAfter(trustedUntil)) {
      measure(files, footprint);
    }
    boolean fits = stored + reserved + bytes <= cap;
    if (fits) {
      reserved += bytes;
    }
    return fits;
  }

  /** A write has ended, and made the account this much larger. */
  synchronized void settle(long wasReserved, long growth) {
    reserved -= wasReserved;
    stored += growth;
  }

  private void measure(AccountFiles files, Footprint footprint) {
    try {
      stored = footprint.of(files.list(""));
    } catch (IOException e) {
      // One unreadable folder must not stop every write. What is written still counts.
      LOG.warn("cannot measure {}: {}", files.id(), e.getMessage());
    }
    trustedUntil = clock.instant().plus(TRUSTED_FOR);
  }
}
