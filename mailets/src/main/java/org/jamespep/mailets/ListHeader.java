package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.lists.ListHeaders;

/** {@code listheader NAME VALUE}: sets a header of the next {@code post} or {@code distribute}. */
public final class ListHeader extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.line("name", Insert::checkName), Parameter.of("value", Parameter.Kind.LINE));

  public ListHeader() {
    super(Role.CARRIES_ON, PARAMETERS);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) {
    ListHeaders.set(delivery, args.get(0), args.get(1));
    return Flow.NEXT;
  }
}
