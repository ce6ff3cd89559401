package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flagging;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.matchers.BadSyntax;

/** {@code removeflag [FLAG]}: takes back one {@code addflag}, or all of them. */
public final class RemoveFlag extends FilingMailet {
  public RemoveFlag() {
    super(AddFlag.FLAG.optional());
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws BadSyntax {
    Flagging flagging = delivery.outcome().filing().flagging();
    if (args.isEmpty()) {
      flagging.remove(any -> true);
    } else {
      Mark.flagOf(arguments().get(0), args.get(0), delivery)
          .ifPresent(flag -> flagging.remove(flag::equalsIgnoreCase));
    }
    return Flow.NEXT;
  }
}
