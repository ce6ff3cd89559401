package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.reply.AutoReply;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;

/** {@code alert ADDRESS [SUBJECT [TEXT]]}: a short mail says there that the message has come. */
public final class Alert extends PepMailet {
  public Alert() {
    super(
        Role.CARRIES_ON,
        List.of(
            Parameter.address("address"),
            Parameter.of("subject", Parameter.Kind.LINE).optional(),
            Parameter.of("text", Parameter.Kind.TEXT).optional()));
  }

  @Override
  public boolean maySend() {
    return true;
  }

  @Override
  void readOwn(XmlParameters given) throws BadSyntax {
    if (given.has("text") && !given.has("subject")) {
      throw new BadSyntax("<text> needs <subject>");
    }
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal, BadSyntax, CannotTell {
    AutoReply.planAlert(
        delivery,
        Address.parse(args.get(0)),
        args.size() > 1 ? args.get(1) : delivery.subject(200),
        args.size() > 2 ? args.get(2) : "A message has come for " + delivery.owner() + ".");
    return Flow.NEXT;
  }
}
