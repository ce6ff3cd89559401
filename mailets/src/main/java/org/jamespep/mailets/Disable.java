package org.jamespep.mailets;

import java.util.List;
import java.util.Optional;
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
  public Optional<Assignment> assignment() {
    return Optional.of(new Assignment.OfSwitch(arguments().get(0), false));
  }

  @Override
  public List<String> completions() {
    return Switch.keywords();
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws BadSyntax {
    Switch.named(args.get(0)).set(delivery.memory(), false);
    return Flow.NEXT;
  }
}
