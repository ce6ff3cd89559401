package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.scope.Scope;

/** {@code exec NAME}: a program that the operator has registered reads the message. */
public final class Exec extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(Parameter.of("program", Parameter.Kind.LINE));

  /** The operator's programs. */
  public interface Programs extends org.jamespep.mailets.delivery.Programs {
    @Override
    boolean has(String name);

    @Override
    void run(String name, Content input, Map<String, String> environment) throws IOException;
  }

  public Exec() {
    super(Role.CARRIES_ON, PARAMETERS);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal {
    String name = args.get(0);
    Scope scope = delivery.scope();
    var programs =
        delivery
            .server()
            .programs()
            .filter(registered -> registered.has(name))
            .orElseThrow(
                () -> new Refusal("the operator has registered no program \"" + name + "\""));
    Map<String, String> environment =
        Map.of(
            "PEP_ID", scope.deliveryId(),
            "PEP_SENDER", scope.envelope().sender(),
            "PEP_RECIPIENT", delivery.owner());
    Content message = Content.from(delivery.message().source()::open);
    delivery.plan(Effect.lengthy("run " + name, () -> programs.run(name, message, environment)));
    return Flow.NEXT;
  }
}
