package org.jamespep.james;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.apache.james.metrics.api.GaugeRegistry;
import org.apache.james.metrics.api.Metric;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.james.metrics.api.TimeMetric;
import org.jamespep.james.delivery.DeliveryLoop;
import org.jamespep.matchers.site.FileCache;

/** What PEP tells James's metrics. In a James that has none it does nothing. */
final class Meters {
  private static final Map<DeliveryLoop.End, String> NAMES =
      Map.of(
          DeliveryLoop.End.KEPT,
          "kept",
          DeliveryLoop.End.NOT_KEPT,
          "notKept",
          DeliveryLoop.End.WAITING,
          "waiting",
          DeliveryLoop.End.DEFERRED,
          "deferred",
          DeliveryLoop.End.UNFILTERED,
          "unfiltered");

  private final Optional<MetricFactory> factory;
  private final Optional<GaugeRegistry> gauges;
  private final Map<DeliveryLoop.End, Metric> ends = new EnumMap<>(DeliveryLoop.End.class);
  private final Optional<Metric> problems;

  Meters(Optional<MetricFactory> factory, Optional<GaugeRegistry> gauges) {
    this.factory = factory;
    this.gauges = gauges;
    factory.ifPresent(
        metrics -> NAMES.forEach((end, name) -> ends.put(end, metrics.generate("pep." + name))));
    problems = factory.map(metrics -> metrics.generate("pep.problems"));
  }

  void watch(FileCache cache) {
    gauges.ifPresent(
        registry -> {
          registry.register("pep.cache.hits", cache::hits);
          registry.register("pep.cache.misses", cache::misses);
        });
  }

  /** Times one recipient's delivery, and counts it when it has ended. */
  DeliveryLoop.Ending beginDelivery() {
    Optional<TimeMetric> timer = factory.map(metrics -> metrics.timer("pep.delivery"));
    return (end, outcome) -> {
      if (end != DeliveryLoop.End.DEFERRED) {
        timer.ifPresent(TimeMetric::stopAndPublish);
      }
      Optional.ofNullable(ends.get(end)).ifPresent(count -> count.add(1));
      if (end == DeliveryLoop.End.KEPT || end == DeliveryLoop.End.NOT_KEPT) {
        outcome
            .map(ended -> ended.problems().size())
            .filter(count -> count > 0)
            .ifPresent(count -> problems.ifPresent(all -> all.add(count)));
      }
    };
  }
}
