package org.jamespep.matchers;

import java.time.Duration;

/**
 * The matching time that one delivery has left. Only work that can be slow draws on it, so waiting
 * for a disk or for DNS does not use it up. Not thread-safe.
 */
public final class Budget {
  private static final long TRIFLE_NANOS = 20_000;

  private long remainingNanos;

  public Budget(Duration allowance) {
    this.remainingNanos = allowance.toNanos();
  }

  /** Zero or less once the time is up. */
  public long remainingNanos() {
    return remainingNanos;
  }

  public void spend(long nanos) {
    remainingNanos -= nanos;
  }

  /** Pays for work by an estimate. A trifle is never refused, so simple rules always run. */
  public void charge(long estimatedNanos) throws CannotTell {
    spend(estimatedNanos);
    if (estimatedNanos > TRIFLE_NANOS && remainingNanos <= 0) {
      throw exhausted();
    }
  }

  /** What to throw when the time is up. */
  public static CannotTell exhausted() {
    return new CannotTell("the time allowed for matching (maxMatchingMillis) ran out");
  }
}
