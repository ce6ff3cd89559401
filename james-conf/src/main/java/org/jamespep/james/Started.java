package org.jamespep.james;

import com.google.inject.Key;
import com.google.inject.TypeLiteral;
import java.util.Optional;
import javax.inject.Inject;
import org.jamespep.Internal;

/**
 * A part of the server's PEP, for a class that James makes. James makes handlers and routes in any
 * order, and PEP has no parts until the mailet with its settings has been set up.
 */
@Internal
public final class Started<T> {
  private final Installation installation;
  private final Key<T> key;
  private volatile Optional<T> part = Optional.empty();

  @Inject
  Started(Installation installation, TypeLiteral<T> type) {
    this.installation = installation;
    this.key = Key.get(type);
  }

  public Started(Installation installation, Class<T> type) {
    this(installation, TypeLiteral.get(type));
  }

  /** Empty until PEP has started. */
  public Optional<T> get() {
    Optional<T> found = part;
    if (found.isEmpty()) {
      found = installation.first().map(server -> server.injector().getInstance(key));
      part = found;
    }
    return found;
  }
}
