package org.jamespep.mailets.challenge;

import java.io.IOException;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.site.Account;

/** Where dropped mail goes, so that it can be restored. */
@Internal
public interface HeldMail {
  /** A server that may hold mail. */
  interface Source {
    Optional<HeldMail> heldMail();
  }

  static Optional<HeldMail> of(Server server) {
    return server instanceof Source source ? source.heldMail() : Optional.empty();
  }

  /**
   * For a delivery that has been committed, and whose original is about to go. It changes no fate
   * and throws nothing.
   */
  void offer(Delivery delivery);

  /** Throws if the message must stay frozen, because it has to be held and cannot be. */
  void takeExpired(Account account, FrozenMail mail, Content message) throws IOException;
}
