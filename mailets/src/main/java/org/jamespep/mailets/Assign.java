package org.jamespep.mailets;

import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;

/** {@code set NAME VALUE}: as {@code Name=value}, but with a condition. */
public final class Assign extends PepMailet {
  public Assign() {
    super(Role.CARRIES_ON, SetVariable.PARAMETERS);
  }

  @Override
  public String keyword() {
    return "set";
  }

  @Override
  public Optional<Assignment> assignment() {
    return Optional.of(new Assignment.OfVariable(arguments().get(0), Optional.empty()));
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) {
    delivery.memory().setVariable(args.get(0), args.get(1));
    return Flow.NEXT;
  }
}
