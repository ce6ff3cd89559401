package org.jamespep.james;

import com.google.inject.Injector;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.apache.james.metrics.api.GaugeRegistry;
import org.apache.james.metrics.api.Metric;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.james.metrics.api.TimeMetric;
import org.jamespep.matchers.site.FileCache;

/** What PEP tells James's metrics. In a James that has none it does nothing. */
final class Meters {
  /** What is counted. Each delivery is one of those before {@code PROBLEMS}. */
  enum Count {
    KEPT("kept"),
    NOT_KEPT("notKept"),
    WAITING("waiting"),
    UNFILTERED("unfiltered"),
    PROBLEMS("problems");

    private final String key;

    Count(String key) {
      this.key = key;
    }
  }

  private final Optional<MetricFactory> factory;
  private final Map<Count, Metric> counts = new EnumMap<>(Count.class);

  Meters(Injector james) {
    factory = new Bindings(james).find(MetricFactory.class);
    for (Count count : Count.values()) {
      factory.ifPresent(metrics -> counts.put(count, metrics.generate("pep." + count.key)));
    }
  }

  static void watch(FileCache cache, Injector james) {
    new Bindings(james)
        .find(GaugeRegistry.class)
        .ifPresent(
            gauges -> {
              gauges.register("pep.cache.hits", cache::hits);
              gauges.register("pep.cache.misses", cache::misses);
            });
  }

  Optional<TimeMetric> startDelivery() {
    return factory.map(metrics -> metrics.timer("pep.delivery"));
  }

  void add(Count count, int times) {
    Metric metric = counts.get(count);
    if (metric != null) {
      metric.add(times);
    }
  }
}
