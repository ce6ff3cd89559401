package org.jamespep.mailets;

import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Dialect;

/** {@code dialect classic} or {@code dialect default}. */
public final class SetDialect extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(Parameter.line("dialect", Dialect::named));

  public SetDialect() {
    super(Role.COMMAND, PARAMETERS);
  }

  @Override
  public String keyword() {
    return "dialect";
  }

  @Override
  public Optional<Assignment> assignment() {
    return Optional.of(new Assignment.OfDialect(arguments().get(0)));
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws BadSyntax {
    delivery.memory().setDialect(Dialect.named(args.get(0)));
    return Flow.NEXT;
  }
}
