package org.jamespep.mailets;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.HeaderEdits;

/**
 * {@code removeheader NAME [NUMBER]}: this recipient's copy lacks all headers of the name, or one.
 */
public final class RemoveHeader extends HeaderMailet {
  public RemoveHeader() {
    super(List.of(NAME, Parameter.line("number", RemoveHeader::checkNumber).optional()));
  }

  private static void checkNumber(String word) throws BadSyntax {
    if (!word.matches("-?[1-9]\\d{0,5}")) {
      throw new BadSyntax(
          "did not expect \""
              + word
              + "\" here; only a number may follow the name, such as 1 for the first or -1 for the last");
    }
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal, CannotTell {
    if (args.size() == 1) {
      return edit(delivery, args.get(0), HeaderEdits.removing(args.get(0)));
    }
    String key = args.get(0).toLowerCase(Locale.ROOT);
    List<Header> headers = new ArrayList<>(delivery.scope().headers(key));
    int number = Integer.parseInt(args.get(1));
    if (Math.abs(number) > headers.size()) {
      return Flow.NEXT;
    }
    headers.remove(number > 0 ? number - 1 : headers.size() + number);
    return leave(delivery, key, headers);
  }
}
