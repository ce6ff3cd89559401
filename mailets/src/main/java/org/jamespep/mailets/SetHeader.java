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
    String name = args.get(0);
    String value =
        Header.holdsAddresses(name)
            ? Mailboxes.all(name, args.get(1))
            : HeaderText.encode(name, args.get(1));
    return edit(delivery, name, HeaderEdits.setting(name, value));
  }
}
