package org.jamespep.matchers;

import java.time.Duration;

/**
 * The matching time that one delivery has left. Only work that can be slow draws on it, so waiting
 * for a disk or for DNS does not use it up. Not thread-safe.
 */
public final class Budget {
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

  /** What to throw when the time is up. */
  public static CannotTell exhausted() {
    return new CannotTell("the time allowed for matching (maxMatchingMillis) ran out");
  }
}
