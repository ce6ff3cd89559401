package org.jamespep.mailets.forward;

import java.io.IOException;
import java.util.Optional;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Fanout;
import org.jamespep.mailets.delivery.Mailing;
import org.jamespep.mailets.delivery.Send;

/** The effect of sending the message on, within the bounds of {@link Fanout#sendOn}. */
record SendingOn(Mailing mailing, boolean toMembers, String edition) implements Effect {
  @Override
  public String describe() {
    return mailing.describe();
  }

  @Override
  public void carryOut(Delivery delivery) throws IOException {
    Fanout.sendOn(delivery, mailing, toMembers, edition);
  }

  @Override
  public Optional<Send> send() {
    return mailing.send();
  }

  @Override
  public boolean preservesMessage() {
    return true;
  }
}
