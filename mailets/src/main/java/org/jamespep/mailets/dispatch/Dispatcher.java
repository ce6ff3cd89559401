package org.jamespep.mailets.dispatch;

import java.io.IOException;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Server;

/** The operator's gateways for pages and faxes, and the queue in front of them. */
public interface Dispatcher {
  /** The header that marks mail to a gateway. */
  String MARK = "X-PEP-Dispatch";

  /** Refuses a name that has no gateway, or a number that its gateway does not take. */
  void check(Destination to) throws Refusal;

  /** Returns once the page or fax and the whole message are stored durably. */
  void enqueue(Dispatch dispatch, Delivery delivery) throws IOException;

  /** A server that has gateways. {@link Server} cannot say so, as this package depends on it. */
  @Internal
  interface Source {
    Optional<Dispatcher> dispatcher();
  }

  static Optional<Dispatcher> of(Server server) {
    return server instanceof Source source
        ? source.dispatcher()
        : server.facility(Dispatcher.class);
  }
}
