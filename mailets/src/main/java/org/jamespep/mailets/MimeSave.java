package org.jamespep.mailets;

import java.util.List;
import java.util.function.Predicate;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.message.Part;

/** {@code msave FILE}: the first attachment, decoded, replaces a file of the account. */
public final class MimeSave extends PepMailet {
  private static final List<Parameter> PARAMETERS = List.of(Parameter.file(FileUse.Kind.OUTPUT));

  public MimeSave() {
    super(Role.STOPS, PARAMETERS);
  }

  @Override
  public String keyword() {
    return "msave";
  }

  @Override
  public Keeping keeping(Predicate<Switch> isOn) {
    return isOn.test(Switch.KEEPSAVE) ? Keeping.KEPT : Keeping.ELSEWHERE;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal, CannotTell {
    String file = args.get(0);
    Content attachment = Content.from(attachment(delivery)::openDecoded);
    delivery.plan(
        Effect.of(
            "save its attachment to " + file, () -> delivery.files().replace(file, attachment)));
    delivery.outcome().keepOrRelease(delivery.isOn(Switch.KEEPSAVE));
    return Flow.STOP;
  }

  private static Part attachment(Delivery delivery) throws Refusal, CannotTell {
    List<Part> parts = delivery.message().parts();
    if (delivery.scope().isClassic() && delivery.message().isMultipart()) {
      return parts.get(parts.size() - 1);
    }
    return parts.stream()
        .filter(Part::isAttachment)
        .findFirst()
        .orElseThrow(() -> new Refusal("the message has no attachment"));
  }
}
