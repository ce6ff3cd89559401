package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.dispatch.PageText;

/** {@code pagermessage TEXT}: the wording of later pages. With no text, the standard one. */
public final class PagerMessage extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(Parameter.of("text", Parameter.Kind.LINE).optional());

  public PagerMessage() {
    super(Role.COMMAND, PARAMETERS);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) {
    PageText.setWording(delivery.memory(), args.isEmpty() ? "" : arguments().get(0).source());
    return Flow.NEXT;
  }
}
