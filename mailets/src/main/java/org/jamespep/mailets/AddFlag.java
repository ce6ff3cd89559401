package org.jamespep.mailets;

import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.ImapFlags;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.BadSyntax;

/** {@code addflag FLAG}: the copies that are filed from here on get an IMAP flag or keyword. */
public final class AddFlag extends FilingMailet {
  static final Parameter FLAG =
      new Parameter("flag", Parameter.Kind.FLAG, true, ImapFlags::parseAny);

  public AddFlag() {
    super(FLAG);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal, BadSyntax {
    Optional<String> flag = Mark.flagOf(arguments().get(0), args.get(0), delivery);
    if (flag.isPresent()) {
      delivery.outcome().filing().flagging().add(flag.get(), delivery.scope().limits());
    }
    return Flow.NEXT;
  }
}
