package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.challenge.Freezing;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.CannotTell;

/** {@code challenge FILE}: the message is frozen until its sender answers the file. */
public final class Challenge extends PepMailet {
  public Challenge() {
    super(Role.STOPS, List.of(Reply.FILE));
  }

  /** Mail that needs no challenge, such as a known sender's, goes on. */
  @Override
  public Stopping stopping() {
    return Stopping.SOMETIMES;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal, CannotTell, IOException {
    Optional<String> exemption = Freezing.exemption(delivery);
    if (exemption.isPresent()) {
      delivery.remark("no challenge is sent: " + exemption.get());
      return Flow.NEXT;
    }
    Freezing.plan(delivery, args.get(0));
    delivery.outcome().release();
    return Flow.STOP;
  }
}
