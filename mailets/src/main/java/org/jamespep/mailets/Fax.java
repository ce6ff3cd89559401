package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.mailets.dispatch.Destination;
import org.jamespep.mailets.dispatch.Device;
import org.jamespep.mailets.dispatch.Dispatch;
import org.jamespep.mailets.dispatch.FaxText;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;

/** {@code fax CITY-NUMBER}: the message goes to a fax machine. */
public final class Fax extends PepMailet {
  private static final List<Parameter> PARAMETERS = List.of(Destination.parameter(Device.FAX));

  public Fax() {
    super(Role.STOPS, PARAMETERS);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args)
      throws Refusal, BadSyntax, CannotTell, IOException {
    Destination to = Destination.of(Device.FAX, args, delivery.memory());
    boolean twoColumns = delivery.isOn(Switch.TWOCOLUMNS);
    String text = FaxText.of(delivery.message(), delivery.scope().limits(), twoColumns);
    new Dispatch(to, text, twoColumns).plan(delivery);
    return Flow.STOP;
  }
}
