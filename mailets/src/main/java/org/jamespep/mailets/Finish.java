package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;

/**
 * The end of a rule file. Mailets that stand by themselves need it to drop mail under multimatch.
 */
public final class Finish extends PepMailet {
  public Finish() {
    super(Role.COMMAND, List.of());
  }

  @Override
  public Stopping stopping() {
    return Stopping.ALWAYS;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) {
    return Flow.END;
  }
}
