package org.jamespep.matchers.dns;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.scope.Slot;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one delivery's look-ups within their number and their total wait. */
final class Lookups {
  private static final Logger LOG = LoggerFactory.getLogger(Lookups.class);
  private static final Slot<Long> COUNT = Slot.of("dns.lookups", 0L, Long::parseLong);
  private static final Slot<Long> WAITED_NANOS = Slot.of("dns.waitedNanos", 0L, Long::parseLong);

  private Lookups() {}

  static Optional<Dns> dns(Scope scope) {
    return scope.site().dns().filter(Dns::isOn);
  }

  /**
   * The bounds are checked outside {@code once}, so that one recipient cannot spoil another's
   * answer.
   */
  static <T> T ask(Scope scope, Dns dns, String name, Class<T> type, Arrival.Question<T> question)
      throws CannotTell {
    if (scope.memory().get(COUNT) >= dns.lookupsPerDelivery()) {
      throw notAsked(scope, name, "the look-ups allowed (dnsLookupsPerDelivery) are used up");
    }
    if (Duration.ofNanos(scope.memory().get(WAITED_NANOS)).compareTo(dns.waitPerDelivery()) >= 0) {
      throw notAsked(scope, name, "the time allowed for DNS (dnsWaitPerDelivery) ran out");
    }
    long start = System.nanoTime();
    try {
      return scope.arrival().once(List.of(type, name), type, question);
    } finally {
      use(scope, COUNT, 1);
      use(scope, WAITED_NANOS, System.nanoTime() - start);
    }
  }

  private static CannotTell notAsked(Scope scope, String name, String why) {
    LOG.warn(
        "{} for {}: {} was not looked up: {}",
        scope.envelope().id(),
        scope.account().address(),
        name,
        why);
    return new CannotTell(why);
  }

  private static void use(Scope scope, Slot<Long> used, long more) {
    scope.memory().set(used, scope.memory().get(used) + more);
  }
}
