package org.jamespep.mailets;

import java.util.List;
import java.util.Locale;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Text;

/**
 * {@code done ADDRESS [keep]}: the message has been dealt with for one of the addresses that it was
 * sent to. One delivery may stand for several, so it stops only after the last.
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
    delivery.memory().setNote(note(Address.parse(args.get(0))), "");
    if (args.size() > 1) {
      delivery.outcome().keep();
    }
    for (Text address : delivery.scope().envelopeTo()) {
      if (delivery.memory().note(note(address.value())).isEmpty()) {
        return Flow.NEXT;
      }
    }
    delivery.outcome().release();
    return Flow.STOP;
  }

  private static String note(String address) {
    return "done " + address.toLowerCase(Locale.ROOT);
  }
}
