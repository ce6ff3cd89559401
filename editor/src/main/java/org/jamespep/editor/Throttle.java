package org.jamespep.editor;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Allows each key some tries in a period. A try is counted first, so parallel ones gain nothing.
 */
final class Throttle {
  static final Duration PERIOD = Duration.ofMinutes(15);
  private static final int MOST_KEYS = 50_000;

  private record Tries(Instant since, int count) {}

  private final int allowed;
  private final Clock clock;

  /** Oldest first. */
  private final Map<String, Tries> tries = new LinkedHashMap<>();

  Throttle(int allowed, Clock clock) {
    this.allowed = allowed;
    this.clock = clock;
  }

  synchronized boolean take(String key) {
    Instant now = clock.instant();
    Iterator<Tries> oldest = tries.values().iterator();
    while (oldest.hasNext()
        && (now.isAfter(oldest.next().since().plus(PERIOD)) || tries.size() > MOST_KEYS)) {
      oldest.remove();
    }
    Tries before = tries.getOrDefault(key, new Tries(now, 0));
    if (before.count() >= allowed) {
      return false;
    }
    tries.put(key, new Tries(before.since(), before.count() + 1));
    return true;
  }

  /** Takes back a try that was no wrong guess. */
  synchronized void giveBack(String key) {
    tries.computeIfPresent(
        key, (same, old) -> old.count() == 1 ? null : new Tries(old.since(), old.count() - 1));
  }
}
