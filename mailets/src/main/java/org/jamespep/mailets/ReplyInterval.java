package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.reply.ReplyCache;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Interval;

/** {@code replyinterval 10d}: how long {@code replycache} holds back the same reply. */
public final class ReplyInterval extends PepMailet {
  public ReplyInterval() {
    super(Role.COMMAND, List.of(Parameter.line("interval", Interval::parse)));
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws BadSyntax {
    ReplyCache.setInterval(delivery, Interval.parse(args.get(0)));
    return Flow.NEXT;
  }
}
