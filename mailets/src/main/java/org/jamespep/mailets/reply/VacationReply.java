package org.jamespep.mailets.reply;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Fate;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Send;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.mailets.delivery.UnwantedFolders;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Scope;

/** An {@link AutoReply} that goes out only if the account accepts the message in the end. */
@Internal
public final class VacationReply implements Effect {
  private final AutoReply reply;
  private final Scope scope;
  private final UnwantedFolders unwanted;
  private final boolean answersAll;

  private VacationReply(AutoReply reply, Delivery delivery) {
    this.reply = reply;
    this.scope = delivery.scope();
    this.unwanted = UnwantedFolders.on(delivery.server());
    this.answersAll = Switch.ANSWERALL.isOn(scope.memory());
  }

  /**
   * Plans a reply to the envelope sender. The daily limit is left to the commit: a refusal here
   * would keep mail that a later rule deletes, and that needs no reply.
   *
   * @param handle unless it is empty, replies with the same one count as one
   */
  public static void plan(Delivery delivery, ReplyFile text, Duration interval, String handle)
      throws Refusal, CannotTell, IOException {
    String to = delivery.scope().envelope().sender();
    // By its text, so that a new notice reaches those who have had the old one.
    String kind = handle.isEmpty() ? "vacation\n" + text.source() : "vacation handle\n" + handle;
    ReplyCache cache = new ReplyCache(delivery, kind, to, interval);
    Optional<AutoReply> reply = AutoReply.unlessBarred(delivery, text, to, Optional.of(cache));
    if (reply.isPresent()) {
      // With one detail for every file, the runs for several addresses send one reply.
      delivery.plan(new VacationReply(reply.get(), delivery), "\nvacation");
    }
  }

  @Override
  public String describe() {
    return reply.describe();
  }

  @Override
  public Optional<Send> send() {
    return reply.send();
  }

  @Override
  public boolean appliesTo(Outcome outcome) {
    return answersAll ? !Fate.isFrozen(outcome) : Fate.isAccepted(outcome, scope, unwanted);
  }

  @Override
  public boolean dependsOnFate() {
    return true;
  }

  @Override
  public void carryOut(Delivery delivery) throws IOException {
    reply.carryOut(delivery);
  }
}
