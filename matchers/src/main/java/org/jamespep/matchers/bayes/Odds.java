package org.jamespep.matchers.bayes;

import java.util.Comparator;
import java.util.List;

/** Gary Robinson's token probabilities, combined by Fisher's method. */
final class Odds {
  /** How many messages' worth of belief there is that a token means nothing. */
  private static final double PRIOR_STRENGTH = 1;

  /** A token whose probability is nearer than this to a half is no clue. */
  private static final double LEAST_LEAN = 0.1;

  private static final int MOST_CLUES = 150;

  private Odds() {}

  /** From 0 to 100; 50 when there are no clues, or strong ones both ways. */
  static int score(Count messages, List<Count> tokens) {
    List<Double> clues =
        tokens.stream()
            .filter(token -> token.total() > 0)
            .map(token -> probability(token, messages))
            .filter(p -> lean(p) >= LEAST_LEAN)
            .sorted(Comparator.comparingDouble(p -> -lean(p)))
            .limit(MOST_CLUES)
            .toList();
    double notHam = tail(clues.stream().mapToDouble(p -> -Math.log(p)).sum(), clues.size());
    double notSpam = tail(clues.stream().mapToDouble(p -> -Math.log1p(-p)).sum(), clues.size());
    return (int) Math.round(50 * (1 + notHam - notSpam));
  }

  private static double probability(Count token, Count messages) {
    double inSpam = (double) token.spam() / messages.spam();
    double inHam = (double) token.ham() / messages.ham();
    return (PRIOR_STRENGTH / 2 + token.total() * inSpam / (inSpam + inHam))
        / (PRIOR_STRENGTH + token.total());
  }

  private static double lean(double probability) {
    return Math.abs(probability - 0.5);
  }

  /** The chance that chi-squared with twice {@code clues} degrees exceeds twice {@code sum}. */
  private static double tail(double sum, int clues) {
    double term = Math.exp(-sum);
    double total = term;
    for (int i = 1; i < clues; i++) {
      term *= sum / i;
      total += term;
    }
    return Math.min(total, 1);
  }
}
