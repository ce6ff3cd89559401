package org.jamespep.mailets;

import java.util.List;
import java.util.function.Predicate;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Switch;

/** {@code stop}: the rules end, and the message fares as they have decided so far. */
public final class Stop extends PepMailet {
  public Stop() {
    super(Role.STOPS, List.of());
  }

  @Override
  public Stopping stopping() {
    return Stopping.ALWAYS;
  }

  @Override
  public Keeping keeping(Predicate<Switch> isOn) {
    return Keeping.KEPT;
  }

  @Override
  public boolean maySend() {
    return false;
  }

  @Internal
  @Override
  public OnStoredMail onStoredMail() {
    return OnStoredMail.STEERS;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) {
    return Flow.END;
  }
}
