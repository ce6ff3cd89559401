package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.forward.Forwarding;
import org.jamespep.mailets.forward.HeaderChanges;
import org.jamespep.mailets.lists.AddressFile;
import org.jamespep.mailets.lists.ListAuthor;
import org.jamespep.mailets.lists.ListHeaders;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.FileUse;

/**
 * {@code post FILE [BOUNCES]}: sends the message to a list's members, as a rule in its author's
 * name.
 */
public final class Post extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(Parameter.file(FileUse.Kind.ADDRESSES), Parameter.address("bounces").optional());

  public Post() {
    super(Role.CARRIES_ON, PARAMETERS);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args)
      throws Refusal, BadSyntax, CannotTell, IOException {
    ListHeaders.markAsPost(delivery);
    HeaderChanges changes =
        ListAuthor.inListsName(delivery).orElseGet(() -> ListHeaders.take(delivery));
    String sender = args.size() > 1 ? Address.parse(args.get(1)) : delivery.owner();
    Forwarding.planToAll(delivery, AddressFile.recipients(delivery, args.get(0)), sender, changes);
    return Flow.NEXT;
  }

  @Override
  public boolean maySend() {
    return true;
  }
}
