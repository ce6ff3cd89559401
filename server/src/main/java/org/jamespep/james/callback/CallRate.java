package org.jamespep.james.callback;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;

/** Bounds the call-outs in any minute, overall and for each domain. */
final class CallRate {
  private record Call(String domain, Instant time) {}

  private final long overall;
  private final long perDomain;
  private final Deque<Call> recent = new ArrayDeque<>();

  CallRate(long overall, long perDomain) {
    this.overall = overall;
    this.perDomain = perDomain;
  }

  /** Counts a call-out, if there is room for it. */
  synchronized boolean admit(String domain, Instant now) {
    recent.removeIf(call -> !call.time().plusSeconds(60).isAfter(now));
    if (recent.size() >= overall
        || recent.stream().filter(call -> call.domain().equals(domain)).count() >= perDomain) {
      return false;
    }
    recent.add(new Call(domain, now));
    return true;
  }
}
