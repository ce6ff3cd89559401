package org.jamespep.matchers.scan;

import java.util.Map;
import java.util.Optional;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Arrival;

/**
 * The operator's scanners. Each answer is empty if that scanner is not set up or not to be asked.
 */
public interface Scanners {
  /** DCC's counts, by the lower-case name of the checksum. A short message lacks the fuzzy ones. */
  record Counts(Map<String, Long> byChecksum) {}

  Optional<String> spamScore(Arrival arrival) throws CannotTell;

  Optional<Boolean> listedByRazor(Arrival arrival) throws CannotTell;

  Optional<Counts> dccCounts(Arrival arrival) throws CannotTell;
}
