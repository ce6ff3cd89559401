package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.forward.Forwarding;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Slot;

/** {@code mirror ADDRESS}: the message goes there too, if the rules accept it in the end. */
public final class Mirror extends PepMailet {
  /** An address a line, for mailets that wait for the rules to end. */
  private static final Slot<Optional<String>> WAITING = Slot.optionalText("mirror.waiting");

  public Mirror() {
    super(Role.CARRIES_ON, List.of(Parameter.address("address")));
  }

  @Override
  public boolean maySend() {
    return true;
  }

  @Override
  public boolean dependsOnFate() {
    return true;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args)
      throws Refusal, BadSyntax, CannotTell, IOException {
    String address = Address.parse(args.get(0));
    if (delivery.outcome().isCatchAllOnJunk()) {
      delivery.remark("the message is junk, so a rule for all mail does not send it on");
    } else if (waits() && !delivery.isMuted()) {
      String earlier = delivery.memory().get(WAITING).orElse("");
      delivery.memory().set(WAITING, Optional.of(earlier + address + "\n"));
    } else {
      Forwarding.planIfAccepted(delivery, address);
    }
    return Flow.NEXT;
  }

  /** For the mailet in mailetcontainer.xml that ends the rules. */
  static void decideWaiting(Delivery delivery) {
    for (String address : delivery.memory().get(WAITING).orElse("").lines().distinct().toList()) {
      delivery.memory().set(WAITING, Optional.empty());
      delivery.setMuted(false);
      try {
        Forwarding.planIfAccepted(delivery, address);
      } catch (Refusal | CannotTell | IOException e) {
        delivery.outcome().fail(delivery.place(), "cannot mirror: " + e.getMessage());
      }
    }
  }
}
