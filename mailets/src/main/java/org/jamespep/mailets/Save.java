package org.jamespep.mailets;

import java.util.List;
import java.util.function.Predicate;
import org.jamespep.mailets.compose.MboxEntry;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.LineAppend;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.scope.Arrival;

/** {@code save FILE}: the message is added to an mbox file of the account. */
public final class Save extends PepMailet {
  private static final List<Parameter> PARAMETERS = List.of(Parameter.file(FileUse.Kind.OUTPUT));

  public Save() {
    super(Role.STOPS, PARAMETERS);
  }

  @Override
  public Keeping keeping(Predicate<Switch> isOn) {
    return isOn.test(Switch.KEEPSAVE) ? Keeping.KEPT : Keeping.ELSEWHERE;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal {
    String file = args.get(0);
    Arrival arrival = delivery.scope().arrival();
    Content entry =
        new MboxEntry(arrival.envelope().sender(), arrival.time(), arrival.message().source());
    delivery.plan(
        Effect.preserving(
            "save it to " + file, () -> LineAppend.entry(delivery.files(), file, entry)));
    delivery.outcome().keepOrRelease(delivery.isOn(Switch.KEEPSAVE));
    return Flow.STOP;
  }
}
