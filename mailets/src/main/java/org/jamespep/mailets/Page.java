package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.dispatch.Destination;
import org.jamespep.mailets.dispatch.Device;
import org.jamespep.mailets.dispatch.Dispatch;
import org.jamespep.mailets.dispatch.PageText;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;

/** {@code page CARRIER-NUMBER}: a line about the message goes to a pager. */
public final class Page extends PepMailet {
  private static final List<Parameter> PARAMETERS = List.of(Destination.parameter(Device.PAGER));

  public Page() {
    super(Role.STOPS, PARAMETERS);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args)
      throws Refusal, BadSyntax, CannotTell, IOException {
    Destination to = Destination.of(Device.PAGER, args, delivery.memory());
    new Dispatch(to, PageText.of(delivery.scope()), false).plan(delivery);
    return Flow.STOP;
  }
}
