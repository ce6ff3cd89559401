package org.jamespep.compiler.importing.sieve;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What becomes of a message, in terms that Sieve and PEP share.
 *
 * @param copies each folder with its flags, in lower case
 */
record Decision(
    Map<String, Set<String>> copies,
    Set<String> forwards,
    Set<String> alerts,
    boolean rejected,
    boolean answered) {
  static String folder(String name) {
    return name.toLowerCase(Locale.ROOT).replace('.', '/');
  }

  static Set<String> flags(String names) {
    return Stream.of(names.toLowerCase(Locale.ROOT).split("\\s+", -1))
        .filter(name -> !name.isEmpty())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  boolean dropsOrSendsMoreThan(Decision other) {
    return !other.forwards.containsAll(forwards)
        || !other.alerts.containsAll(alerts)
        || (rejected && !other.rejected)
        || (answered && !other.answered)
        || (copies.isEmpty() && (!other.copies.isEmpty() || !forwards.containsAll(other.forwards)));
  }
}
