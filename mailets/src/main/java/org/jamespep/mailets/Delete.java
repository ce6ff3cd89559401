package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;

/** {@code delete}: the message is dropped. */
public final class Delete extends PepMailet {
  public Delete() {
    super(Role.STOPS, List.of());
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) {
    delivery.outcome().release();
    return Flow.STOP;
  }
}
