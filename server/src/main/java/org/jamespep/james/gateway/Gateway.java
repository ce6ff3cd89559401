package org.jamespep.james.gateway;

import java.io.IOException;
import org.jamespep.mailets.delivery.Server;

/** One way to get a page or a fax to its number. Thread-safe. */
interface Gateway {
  /**
   * Returns once the gateway has taken it on.
   *
   * @throws IOException whose message is shown to the user; only its cause may name a host or path
   */
  void send(Job job, Server server) throws IOException;
}
