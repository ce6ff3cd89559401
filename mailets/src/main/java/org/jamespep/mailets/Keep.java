package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;

/** {@code keep}: the message goes to the mailbox. */
public final class Keep extends PepMailet {
  public Keep() {
    super(Role.STOPS, List.of());
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) {
    delivery.outcome().keep();
    return Flow.STOP;
  }
}
