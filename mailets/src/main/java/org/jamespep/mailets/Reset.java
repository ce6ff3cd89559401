package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.matchers.BadSyntax;

/** {@code reset [N]}: sets the score to N, or to 0. */
public final class Reset extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(Parameter.line("points", Score::points).optional());

  public Reset() {
    super(Role.COMMAND, PARAMETERS);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws BadSyntax {
    delivery.memory().setScore(args.isEmpty() ? 0 : Score.points(args.get(0)));
    return Flow.NEXT;
  }
}
