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
import org.jamespep.matchers.FileUse;

/** {@code join FILE LIST ADDRESS}: adds the sender to a file of members, once they confirm. */
public final class Join extends PepMailet {
  static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.file(FileUse.Kind.EDITED_ADDRESSES),
          Parameter.of("list", Parameter.Kind.LINE),
          Parameter.address("address"));

  public Join() {
    super(Role.CARRIES_ON, PARAMETERS);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args)
      throws Refusal, BadSyntax, CannotTell, IOException {
    new Subscription(delivery, Change.JOIN, args.get(0), args.get(1), Address.parse(args.get(2)))
        .plan();
    return Flow.NEXT;
  }

  @Override
  public boolean maySend() {
    return true;
  }
}
