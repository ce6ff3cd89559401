package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.reply.DeletionNotice;
import org.jamespep.matchers.BadSyntax;

/** {@code notifyto ADDRESS}: where notices of deletion go. */
public final class NotifyTo extends PepMailet {
  public NotifyTo() {
    super(Role.COMMAND, List.of(Parameter.address("to")));
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws BadSyntax {
    DeletionNotice.redirect(delivery, Address.parse(args.get(0)));
    return Flow.NEXT;
  }
}
