package org.jamespep.mailets;

import java.util.List;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;

/**
 * An action that adds to the {@link Filing}. In mailetcontainer.xml, {@code <wait>} puts off the
 * storing until the rules end, so that the copies have the work of later mailets too.
 */
@Internal
public abstract class FilingMailet extends PepMailet {

  FilingMailet(Parameter parameter) {
    super(Role.CARRIES_ON, List.of(parameter));
  }

  @Override
  public final boolean dependsOnFate() {
    return true;
  }

  @Override
  final Flow decideAlone(Delivery delivery) {
    if (waits()) {
      delivery.outcome().filing().waitForEnd();
    }
    return super.decideAlone(delivery);
  }
}
