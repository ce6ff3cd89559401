package org.jamespep.mailets;

import java.util.List;
import java.util.Locale;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.scope.Slot;
import org.jamespep.matchers.text.Text;

/**
 * {@code done ADDRESS [keep]}: the message has been dealt with for one of the addresses that it was
 * sent to. For a mailet by itself one delivery may stand for several, so it stops only after the
 * last.
 */
public final class Done extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(Parameter.address("address"), Parameter.line("fate", Done::checkFate).optional());

  public Done() {
    super(Role.STOPS, PARAMETERS);
  }

  @Override
  public Stopping stopping() {
    return Stopping.SOMETIMES;
  }

  private static void checkFate(String word) throws BadSyntax {
    if (!word.equalsIgnoreCase("keep")) {
      throw new BadSyntax("only \"keep\" may follow the address, not \"" + word + "\"");
    }
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws BadSyntax {
    delivery.memory().set(doneFor(Address.parse(args.get(0))), true);
    if (args.size() > 1) {
      delivery.outcome().keep();
    }
    for (Text address : delivery.scope().envelopeTo()) {
      if (!delivery.memory().get(doneFor(address.value()))) {
        return Flow.NEXT;
      }
    }
    delivery.outcome().release();
    return Flow.STOP;
  }

  private static Slot<Boolean> doneFor(String address) {
    return Slot.flag("done " + address.toLowerCase(Locale.ROOT));
  }
}
