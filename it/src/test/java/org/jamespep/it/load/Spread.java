package org.jamespep.it.load;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** The middle of noisy measurements. */
record Spread(List<Double> sorted) {
  static Spread of(DoubleStream values) {
    return new Spread(values.sorted().boxed().toList());
  }

  double median() {
    return quantile(0.5);
  }

  double quantile(double share) {
    return sorted.get((int) Math.round(Math.max(0, Math.min(1, share)) * (sorted.size() - 1)));
  }

  /** With the median's 95% confidence interval by rank, which assumes no distribution. */
  String asPercent() {
    double margin = 0.98 / Math.sqrt(sorted.size());
    return String.format(
        Locale.ROOT,
        "%.1f%% (95%% interval %.1f-%.1f, quartiles %.1f-%.1f)",
        100 * median(),
        100 * quantile(0.5 - margin),
        100 * quantile(0.5 + margin),
        100 * quantile(0.25),
        100 * quantile(0.75));
  }
}
