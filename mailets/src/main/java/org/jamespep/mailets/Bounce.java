package org.jamespep.mailets;

import java.util.List;
import java.util.function.Predicate;
import org.jamespep.mailets.compose.DsnRequest;
import org.jamespep.mailets.compose.FailureReport;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.HiddenCopy;
import org.jamespep.mailets.delivery.Mailing;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Send;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.scope.Scope;

/** {@code bounce [REASON]}: the message is dropped, and its sender is told that it failed. */
public final class Bounce extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(Parameter.of("reason", Parameter.Kind.LINE).optional());

  public Bounce() {
    super(Role.STOPS, PARAMETERS);
  }

  @Override
  public Keeping keeping(Predicate<Switch> isOn) {
    return Keeping.DROPPED;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal {
    Scope scope = delivery.scope();
    if (scope.envelope().hasNullSender()) {
      delivery.remark("no bounce is sent to the null sender");
    } else if (HiddenCopy.is(scope)) {
      delivery.remark("no bounce is sent: " + HiddenCopy.REASON);
    } else if (!DsnRequest.of(scope).wanted()) {
      delivery.remark("no bounce is sent: the sender's NOTIFY asks for none");
    } else {
      String reason =
          args.isEmpty() || args.get(0).isBlank() ? FailureReport.NO_SUCH_USER : args.get(0);
      delivery.plan(
          new Mailing(
              Send.Kind.BOUNCE,
              "",
              List.of(scope.envelope().sender()),
              out -> FailureReport.of(scope, reason).writeTo(out)),
          reason);
    }
    delivery.outcome().turnAway();
    return Flow.STOP;
  }
}
