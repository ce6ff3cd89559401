package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.mailets.reply.AutoReply;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.FileUse;

/** {@code reply FILE [ADDRESS]}: the file goes to the sender, or to the address. */
public final class Reply extends PepMailet {
  static final Parameter FILE = Parameter.file(FileUse.Kind.REPLY);

  public Reply() {
    super(Role.STOPS, List.of(FILE, Parameter.address("to").optional()));
  }

  @Override
  public Keeping keeping(Predicate<Switch> isOn) {
    return isOn.test(Switch.KEEPREPLY) ? Keeping.KEPT : Keeping.DROPPED;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args)
      throws Refusal, BadSyntax, CannotTell, IOException {
    if (args.size() > 1) {
      AutoReply.plan(delivery, args.get(0), Address.parse(args.get(1)));
    } else {
      AutoReply.plan(delivery, args.get(0));
    }
    delivery
        .outcome()
        .keepOrRelease(delivery.isOn(Switch.KEEPREPLY) || delivery.outcome().isCatchAllOnJunk());
    return Flow.STOP;
  }
}
