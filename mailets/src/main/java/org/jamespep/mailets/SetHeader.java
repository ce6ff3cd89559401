package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.compose.HeaderText;
import org.jamespep.mailets.compose.Mailboxes;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.HeaderEdits;

/** {@code setheader NAME VALUE}: this recipient's copy has that one header of the name. */
public final class SetHeader extends HeaderMailet {
  public SetHeader() {
    super(List.of(NAME, Parameter.of("value", Parameter.Kind.LINE)));
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal, BadSyntax, CannotTell {
    return edit(delivery, args.get(0), setting(args.get(0), args.get(1)));
  }

  static HeaderEdits setting(String name, String text) throws BadSyntax {
    return HeaderEdits.setting(
        name,
        Header.holdsAddresses(name) ? Mailboxes.all(name, text) : HeaderText.encode(name, text));
  }
}
