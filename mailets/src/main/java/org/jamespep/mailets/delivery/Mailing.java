package org.jamespep.mailets.delivery;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.store.Content;

/**
 * The effect of sending one message.
 *
 * @param sender for the envelope; empty for the null sender
 */
public record Mailing(Send.Kind kind, String sender, List<String> to, Content message)
    implements Effect {
  @Override
  public String describe() {
    String what = kind == Send.Kind.FORWARD ? "forward it" : "send a " + kind.label();
    return what + " to " + inBrief(to);
  }

  static String inBrief(Collection<String> addresses) {
    return addresses.size() > 3 ? addresses.size() + " addresses" : String.join(", ", addresses);
  }

  @Override
  public void carryOut(Delivery delivery) throws IOException {
    delivery.send(sender, to, message);
  }

  @Override
  public Optional<Send> send() {
    return Optional.of(new Send(kind, to));
  }

  /** A delivery in doubt keeps the message, so its sender must not be told that it failed. */
  @Override
  public boolean appliesTo(Outcome outcome) {
    return kind != Send.Kind.BOUNCE || !outcome.inDoubt();
  }

  @Override
  public boolean preservesMessage() {
    return kind == Send.Kind.FORWARD;
  }
}
