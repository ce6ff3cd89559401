package org.jamespep.mailets;

import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.BadSyntax;

/** {@code enable SWITCH}. */
public final class Enable extends PepMailet {
  static final List<Parameter> PARAMETERS = List.of(Parameter.line("switch", Switch::named));

  public Enable() {
    super(Role.COMMAND, PARAMETERS);
  }

  @Override
  public Optional<Assignment> assignment() {
    return Optional.of(new Assignment.OfSwitch(arguments().get(0), true));
  }

  @Override
  public List<String> completions() {
    return Switch.keywords();
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws BadSyntax {
    Switch.named(args.get(0)).set(delivery.memory(), true);
    return Flow.NEXT;
  }
}
