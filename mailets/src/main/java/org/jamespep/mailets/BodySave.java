package org.jamespep.mailets;

import java.util.List;
import java.util.function.Predicate;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.FileUse;

/** {@code bsave FILE}: the body, as it came, replaces a file of the account. */
public final class BodySave extends PepMailet {
  private static final List<Parameter> PARAMETERS = List.of(Parameter.file(FileUse.Kind.OUTPUT));

  public BodySave() {
    super(Role.STOPS, PARAMETERS);
  }

  @Override
  public String keyword() {
    return "bsave";
  }

  @Override
  public Keeping keeping(Predicate<Switch> isOn) {
    return isOn.test(Switch.KEEPSAVE) ? Keeping.KEPT : Keeping.ELSEWHERE;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal {
    String file = args.get(0);
    Content body = Content.from(delivery.message().source()::body);
    delivery.plan(
        Effect.of("save its body to " + file, () -> delivery.files().replace(file, body)));
    delivery.outcome().keepOrRelease(delivery.isOn(Switch.KEEPSAVE));
    return Flow.STOP;
  }
}
