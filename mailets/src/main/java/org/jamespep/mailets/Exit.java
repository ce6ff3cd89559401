package org.jamespep.mailets;

import java.util.List;
import java.util.function.Predicate;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Switch;

/** {@code exit}: the rules are over, and the message is dropped unless one of them has kept it. */
public final class Exit extends PepMailet {
  public Exit() {
    super(Role.COMMAND, List.of());
  }

  @Override
  public Stopping stopping() {
    return Stopping.ALWAYS;
  }

  @Override
  public Keeping keeping(Predicate<Switch> isOn) {
    return Keeping.DROPPED;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) {
    delivery.outcome().release();
    delivery.remark("exit ends the rules");
    return Flow.END;
  }
}
