package org.jamespep.mailets;

import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.ImapFlags;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.BadSyntax;

/** {@code mark FLAG}: every stored copy of the message gets an IMAP flag or keyword. */
public final class Mark extends FilingMailet {
  public Mark() {
    super(new Parameter("flag", Parameter.Kind.FLAG, true, ImapFlags::parse));
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal, BadSyntax {
    Optional<String> flag =
        arguments().get(0).constant().isPresent()
            ? Optional.of(ImapFlags.parse(args.get(0)))
            : ImapFlags.keywordFrom(args.get(0));
    if (flag.isPresent()) {
      delivery.outcome().filing().addFlag(flag.get(), delivery.scope().limits());
    } else {
      delivery.remark("the keyword is empty, so nothing is marked");
    }
    return Flow.NEXT;
  }
}
