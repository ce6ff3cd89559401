package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.lists.Change;
import org.jamespep.mailets.lists.Subscription;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;

/** {@code leave FILE LIST ADDRESS}: takes the sender off a file of members, once they confirm. */
public final class Leave extends PepMailet {
  public Leave() {
    super(Role.CARRIES_ON, Join.PARAMETERS);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args)
      throws Refusal, BadSyntax, CannotTell, IOException {
    new Subscription(delivery, Change.LEAVE, args.get(0), args.get(1), Address.parse(args.get(2)))
        .plan();
    return Flow.NEXT;
  }

  @Override
  public boolean maySend() {
    return true;
  }
}
