package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.HeaderEdits;

/** {@code removeheader NAME}: this recipient's copy has no header of the name. */
public final class RemoveHeader extends HeaderMailet {
  public RemoveHeader() {
    super(List.of(NAME));
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal, CannotTell {
    return edit(delivery, args.get(0), HeaderEdits.removing(args.get(0)));
  }
}
