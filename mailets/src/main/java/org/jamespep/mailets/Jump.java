package org.jamespep.mailets;

import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.matchers.text.Template;

/** {@code jump LABEL}: skips to a later {@code @LABEL} line. */
public final class Jump extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(Parameter.of("label", Parameter.Kind.LINE));

  public Jump() {
    super(Role.CARRIES_ON, PARAMETERS);
  }

  @Override
  public Optional<Template> jumpLabel() {
    return Optional.of(arguments().get(0));
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) {
    return new Flow.ToLabel(args.get(0));
  }
}
