package org.jamespep.mailets;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;

/**
 * {@code default NAME [VALUE]}: sets a variable unless it is set, so that a sender cannot supply it
 * as a header. With no value, the variable is required.
 */
public final class Default extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.line("name", SetVariable::checkName),
          Parameter.of("value", Parameter.Kind.TEXT).optional());

  public Default() {
    super(Role.COMMAND, PARAMETERS);
  }

  @Override
  public Optional<Assignment> assignment() {
    return Optional.of(new Assignment.OfVariable(arguments().get(0), Optional.empty()));
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal {
    String name = args.get(0);
    if (delivery.memory().variable(name.toLowerCase(Locale.ROOT)) == null) {
      delivery.memory().setVariable(name, args.size() > 1 ? args.get(1) : "");
      if (args.size() == 1) {
        throw new Refusal("the variable " + name + " must be set");
      }
    }
    return Flow.NEXT;
  }
}
