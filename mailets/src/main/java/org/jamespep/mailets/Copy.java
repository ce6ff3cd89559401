package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.mailets.forward.Forwarding;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;

/** {@code copy ADDRESS}: the message is kept, and goes there too. */
public final class Copy extends PepMailet {
  private static final List<Parameter> PARAMETERS = List.of(Parameter.address("address"));

  public Copy() {
    super(Role.STOPS, PARAMETERS);
  }

  @Override
  public Keeping keeping(Predicate<Switch> isOn) {
    return continues() ? Keeping.UNDECIDED : Keeping.KEPT;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args)
      throws Refusal, BadSyntax, CannotTell, IOException {
    Forwarding.plan(delivery, Address.parse(args.get(0)));
    if (!continues()) {
      delivery.outcome().keep();
    }
    return Flow.STOP;
  }
}
