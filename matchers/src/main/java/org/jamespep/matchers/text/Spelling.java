package org.jamespep.matchers.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the word that somebody probably meant. */
public final class Spelling {
  private Spelling() {}

  /** A sentence to add to an error, or nothing if no candidate is close. */
  public static String hint(String word, Collection<String> candidates) {
    return closest(word, candidates).map(best -> "; did you mean \"" + best + "\"?").orElse("");
  }

  public static Optional<String> closest(String word, Collection<String> candidates) {
    String typed = word.toLowerCase(Locale.ROOT);
    int allowed = typed.length() <= 4 ? 1 : 2;
    return candidates.stream()
        .filter(candidate -> Math.abs(candidate.length() - typed.length()) <= allowed)
        .filter(candidate -> slips(typed, candidate) <= allowed)
        .min(
            Comparator.<String>comparingInt(candidate -> slips(typed, candidate))
                .thenComparing(Comparator.naturalOrder()));
  }

  /** How many letters were added, dropped, changed or swapped with a neighbour. */
  public static int slips(String typed, String candidate) {
    String meant = candidate.toLowerCase(Locale.ROOT);
    int[] beforeLast = new int[meant.length() + 1];
    int[] last = IntStream.rangeClosed(0, meant.length()).toArray();
    for (int i = 1; i <= typed.length(); i++) {
      int[] row = new int[meant.length() + 1];
      row[0] = i;
      for (int j = 1; j <= meant.length(); j++) {
        int change = typed.charAt(i - 1) == meant.charAt(j - 1) ? 0 : 1;
        row[j] = Math.min(last[j - 1] + change, Math.min(last[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && typed.charAt(i - 1) == meant.charAt(j - 2)
            && typed.charAt(i - 2) == meant.charAt(j - 1)) {
          row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
        }
      }
      beforeLast = last;
      last = row;
    }
    return last[meant.length()];
  }
}
