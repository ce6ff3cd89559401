package org.jamespep.mailets.forward;

import java.io.IOException;
import java.util.Optional;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Fate;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Send;
import org.jamespep.mailets.delivery.UnwantedFolders;
import org.jamespep.matchers.scope.Scope;

/** Sends the message on if the account accepts it in the end, and no other rule sends it there. */
record IfAccepted(Effect sending, String target, Scope scope, UnwantedFolders unwanted)
    implements Effect {
  @Override
  public String describe() {
    return sending.describe();
  }

  @Override
  public Optional<Send> send() {
    return sending.send();
  }

  @Override
  public boolean appliesTo(Outcome outcome) {
    return Fate.isAccepted(outcome, scope, unwanted) && !Fate.isSentOn(outcome, target);
  }

  @Override
  public boolean dependsOnFate() {
    return true;
  }

  @Override
  public void carryOut(Delivery delivery) throws IOException {
    sending.carryOut(delivery);
  }
}
