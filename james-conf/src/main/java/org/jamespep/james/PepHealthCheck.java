package org.jamespep.james;

import javax.inject.Inject;
import org.apache.james.core.healthcheck.ComponentName;
import org.apache.james.core.healthcheck.HealthCheck;
import org.apache.james.core.healthcheck.Result;
import org.jamespep.james.server.PepServer;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** For {@code additional.healthchecks} in James's {@code healthcheck.properties}. */
public final class PepHealthCheck implements HealthCheck {
  private static final ComponentName NAME = new ComponentName("PEP");

  private final Started<PepServer> pep;

  @Inject
  PepHealthCheck(Started<PepServer> pep) {
    this.pep = pep;
  }

  /**
   * @deprecated James makes this class, with the other constructor.
   */
  @Deprecated
  public PepHealthCheck(Installation installation) {
    this(new Started<>(installation, PepServer.class));
  }

  @Override
  public ComponentName componentName() {
    return NAME;
  }

  @Override
  public Publisher<Result> check() {
    return Mono.fromCallable(this::result).subscribeOn(Schedulers.boundedElastic());
  }

  /** A lost store only degrades: James should go on taking mail, and a restart would not help. */
  private Result result() {
    return pep.get()
        .map(
            server ->
                server.storeIsReachable()
                    ? Result.healthy(NAME)
                    : Result.degraded(NAME, "The store is unreachable, so mail waits"))
        .orElseGet(() -> Result.unhealthy(NAME, "PepRules is not running"));
  }
}
