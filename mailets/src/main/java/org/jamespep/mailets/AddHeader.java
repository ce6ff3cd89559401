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

/** {@code addheader NAME VALUE [last]}: one more header of the name, which later rules see. */
public final class AddHeader extends HeaderMailet {
  public AddHeader() {
    super(
        List.of(
            NAME,
            Parameter.of("value", Parameter.Kind.LINE),
            Parameter.line("place", AddHeader::checkPlace).optional()));
  }

  private static void checkPlace(String word) throws BadSyntax {
    if (!word.equalsIgnoreCase("last")) {
      throw new BadSyntax("only \"last\" may follow the value; put a value with spaces in quotes");
    }
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal, BadSyntax, CannotTell {
    String key = args.get(0).toLowerCase(Locale.ROOT);
    List<Header> headers = new ArrayList<>(delivery.scope().headers(key));
    headers.addAll(
        args.size() > 2 ? headers.size() : 0,
        SetHeader.setting(args.get(0), args.get(1)).written());
    return leave(delivery, key, headers);
  }
}
