package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.mailets.reply.AutoReply;
import org.jamespep.mailets.reply.DeletionNotice;
import org.jamespep.matchers.CannotTell;

/** {@code notify [FILE]}: as {@code delete}, and always with a notice to the user. */
public final class Notify extends PepMailet {
  public Notify() {
    super(Role.STOPS, List.of(Reply.FILE.optional()));
  }

  @Override
  public Keeping keeping(Predicate<Switch> isOn) {
    return Keeping.DROPPED;
  }

  @Internal
  @Override
  public OnStoredMail onStoredMail() {
    return OnStoredMail.REFILES;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal, CannotTell, IOException {
    if (!args.isEmpty()) {
      AutoReply.plan(delivery, args.get(0));
    }
    DeletionNotice.plan(delivery);
    delivery.outcome().discard();
    return Flow.STOP;
  }
}
