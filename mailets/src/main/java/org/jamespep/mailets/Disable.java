package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.BadSyntax;

/** {@code disable SWITCH}. */
public final class Disable extends PepMailet {
  public Disable() {
    super(Role.COMMAND, Enable.PARAMETERS);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws BadSyntax {
    Switch.named(args.get(0)).set(delivery.memory(), false);
    return Flow.NEXT;
  }
}
