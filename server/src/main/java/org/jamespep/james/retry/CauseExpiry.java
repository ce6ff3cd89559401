package org.jamespep.james.retry;

import java.time.Duration;
import org.jamespep.Internal;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.Feature;
import org.jamespep.mailets.delivery.CauseLedger;
import org.jamespep.mailets.delivery.Server;

/** Prunes the {@link CauseLedger}. */
@Internal
public record CauseExpiry(Server server) implements Feature {
  @Override
  public void start(Chores chores) {
    chores.every(Duration.ofHours(1), "caused-mail", () -> CauseLedger.expire(server));
  }
}
