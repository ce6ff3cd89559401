package org.jamespep.matchers.dns;

import java.time.Duration;
import java.util.List;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Arrival;

/**
 * The look-ups and the time that one check of one message may take. Each check has its own, so that
 * a forger cannot put off DMARC by using up SPF's on a zone of their own.
 */
final class Allowance {
  private final Dns dns;
  private long lookups;
  private Duration waited = Duration.ZERO;

  Allowance(Dns dns) {
    this.dns = dns;
  }

  List<String> texts(String name) throws CannotTell {
    return spend(() -> dns.texts(name));
  }

  List<String> records(String name, Dns.RecordType type) throws CannotTell {
    return spend(() -> dns.records(name, type));
  }

  private List<String> spend(Arrival.Question<List<String>> lookup) throws CannotTell {
    if (lookups++ >= dns.lookupsPerCheck()) {
      throw new CannotTell("the look-ups allowed (dnsLookupsPerCheck) are used up");
    }
    return timed(lookup);
  }

  /** For other work whose length the sender chooses. */
  <T> T timed(Arrival.Question<T> work) throws CannotTell {
    if (waited.compareTo(dns.waitPerDelivery()) >= 0) {
      throw new CannotTell("the time allowed for one check (dnsWaitPerDelivery) ran out");
    }
    long start = System.nanoTime();
    try {
      return work.ask();
    } finally {
      waited = waited.plusNanos(System.nanoTime() - start);
    }
  }
}
