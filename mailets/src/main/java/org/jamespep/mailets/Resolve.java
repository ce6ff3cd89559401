package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.matchers.dns.Hostname;

/** {@code resolve}: fills {@code hostname}. */
public final class Resolve extends PepMailet {
  public Resolve() {
    super(Role.COMMAND, List.of());
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) {
    Hostname.resolve(delivery.scope());
    return Flow.NEXT;
  }
}
