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

/** {@code forward ADDRESS}: the message goes there instead. */
public final class Forward extends PepMailet {
  private static final List<Parameter> PARAMETERS = List.of(Parameter.address("address"));

  public Forward() {
    super(Role.STOPS, PARAMETERS);
  }

  @Override
  public Keeping keeping(Predicate<Switch> isOn) {
    return Keeping.ELSEWHERE;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args)
      throws Refusal, BadSyntax, CannotTell, IOException {
    Forwarding.plan(delivery, Address.parse(args.get(0)));
    delivery.outcome().release();
    return Flow.STOP;
  }
}
