package org.jamespep.mailets;

import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.ImapFlags;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Template;

/** {@code mark FLAG}: every stored copy of the message gets an IMAP flag or keyword. */
public final class Mark extends FilingMailet {
  private static final Parameter FLAG =
      new Parameter("flag", Parameter.Kind.FLAG, true, ImapFlags::parse);

  public Mark() {
    super(FLAG);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal, BadSyntax {
    Optional<String> flag = flagOf(arguments().get(0), args.get(0), delivery);
    if (flag.isPresent()) {
      delivery.outcome().filing().flagging().mark(flag.get(), delivery.scope().limits());
    }
    return Flow.NEXT;
  }

  /** What a reference gives is always a keyword, so that a sender cannot choose a flag. */
  static Optional<String> flagOf(Template written, String expanded, Delivery delivery)
      throws BadSyntax {
    Optional<String> flag =
        written.constant().isPresent()
            ? Optional.of(ImapFlags.parseAny(expanded))
            : ImapFlags.keywordFrom(expanded);
    if (flag.isEmpty()) {
      delivery.remark("the keyword is empty, so nothing is marked");
    }
    return flag;
  }
}
