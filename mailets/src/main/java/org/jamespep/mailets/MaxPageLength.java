package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.dispatch.PageText;
import org.jamespep.matchers.BadSyntax;

/** {@code maxpagelength 100}: later pages are cut to that many characters. */
public final class MaxPageLength extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(Parameter.line("length", MaxPageLength::length));

  public MaxPageLength() {
    super(Role.COMMAND, PARAMETERS);
  }

  private static int length(String text) throws BadSyntax {
    int length = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    if (length < 1 || length > PageText.LONGEST) {
      throw new BadSyntax(
          "expected a length from 1 to " + PageText.LONGEST + ", not \"" + text + "\"");
    }
    return length;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws BadSyntax {
    PageText.setLength(delivery.memory(), length(args.get(0)));
    return Flow.NEXT;
  }
}
