package org.jamespep.mailets.challenge;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.mailets.compose.Letter;
import org.jamespep.mailets.delivery.DailyCap;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Mailing;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Send;
import org.jamespep.mailets.known.KnownSenders;
import org.jamespep.mailets.reply.ReplyFile;
import org.jamespep.mailets.reply.ReplyLetter;
import org.jamespep.mailets.reply.Unanswerable;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.IsKnown;
import org.jamespep.matchers.field.SpecialValues;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.scope.Slot;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Excerpt;

/** The effect of freezing a message and, if that has not been done yet, challenging its sender. */
public final class Freezing implements Effect {
  private static final Slot<Boolean> PLANNED = Slot.flag("freezing");
  private static final DailyCap CAP = new DailyCap(Limit.CHALLENGES_PER_DAY, "challenges");

  private final Mailing challenge;
  private final String id;
  private final String subject;
  private final Instant openAfter;
  private final boolean isFirst;

  private Freezing(
      Mailing challenge, String id, String subject, Instant openAfter, boolean isFirst) {
    this.challenge = challenge;
    this.id = id;
    this.subject = subject;
    this.openAfter = openAfter;
    this.isFirst = isFirst;
  }

  /** Why this message passes a challenge by, if it does. */
  public static Optional<String> exemption(Delivery delivery) throws CannotTell, IOException {
    if (HandBack.Mark.THAWED.isOn(delivery)) {
      return Optional.of("the message has been thawed");
    }
    String sender = delivery.scope().envelope().sender();
    Optional<String> unanswerable = Unanswerable.reason(delivery, sender);
    if (unanswerable.isPresent()) {
      return unanswerable;
    }
    if (isConfirmed(delivery)) {
      return Optional.of("the sender is confirmed");
    }
    Scope scope = delivery.scope();
    return !KnownList.in(scope.account().files(), scope.site()).isSomethingElse()
            && IsKnown.isTrueIn(scope)
        ? Optional.of("the sender is known")
        : Optional.empty();
  }

  private static boolean isConfirmed(Delivery delivery) throws IOException {
    Scope scope = delivery.scope();
    return new KnownSenders(delivery.server(), scope.account())
        .isConfirmed(scope.envelope().sender());
  }

  /** The id is drawn here but stored only by the commit, so a dry run's id opens nothing. */
  public static void plan(Delivery delivery, String file) throws Refusal, CannotTell, IOException {
    Scope scope = delivery.scope();
    Duration lifetime =
        delivery
            .server()
            .challengeLifetime()
            .filter(found -> delivery.server().receivesOwnAddresses())
            .orElseThrow(() -> new Refusal("this server is not set up to receive the answer"));
    ReplyFile text = ReplyFile.named(file, scope);
    if (delivery.memory().get(PLANNED)) {
      return;
    }
    String sender = scope.envelope().sender();
    Instant openAfter = scope.arrival().time().minus(lifetime);
    boolean isFirst = new Senders(delivery.files()).openId(sender, openAfter).isEmpty();
    if (isFirst) {
      CAP.check(delivery);
    }
    ChallengeAddress from = ChallengeAddress.draw(delivery.owner());
    Mailing challenge =
        new Mailing(Send.Kind.CHALLENGE, "", List.of(sender), letter(text, from, scope));
    String subject = scope.message().header("subject").map(each -> each.text().value()).orElse("");
    delivery.plan(new Freezing(challenge, from.id(), Excerpt.of(subject, 200), openAfter, isFirst));
    delivery.memory().set(PLANNED, true);
  }

  private static Letter letter(ReplyFile text, ChallengeAddress from, Scope scope)
      throws CannotTell {
    scope.memory().set(SpecialValues.CHALLENGE_ID, from.id());
    try {
      return ReplyLetter.of(text, scope, scope.envelope().sender())
          .set("From", from.address())
          .set("Reply-To", from.address());
    } finally {
      scope.memory().set(SpecialValues.CHALLENGE_ID, "");
    }
  }

  @Override
  public boolean preservesMessage() {
    return true;
  }

  @Internal
  @Override
  public boolean postponesMessage() {
    return true;
  }

  @Override
  public String describe() {
    return isFirst ? "freeze it and " + challenge.describe() : "freeze it";
  }

  @Override
  public Optional<Send> send() {
    return isFirst ? challenge.send() : Optional.empty();
  }

  @Override
  public boolean appliesTo(Outcome outcome) {
    return !outcome.kept();
  }

  @Override
  public boolean dependsOnFate() {
    return true;
  }

  @Override
  public void carryOut(Delivery delivery) throws IOException {

    Freezer freezer = new Freezer(delivery.server(), delivery.scope().account());
    String frozen = freezer.freeze(delivery.scope(), subject, delivery.outcome().filing().stored());
    try {
      if (!delivery.files().exclusively(() -> ask(delivery))) {
        freezer.release(frozen, false);
      }
    } catch (IOException | RuntimeException e) {
      // The original is kept instead.
      freezer.discard(frozen);
      throw e;
    }
  }

  /** Returns false if the sender has been confirmed since the rules ran. */
  private boolean ask(Delivery delivery) throws IOException {
    Senders senders = new Senders(delivery.files());
    String sender = delivery.scope().envelope().sender();
    if (isConfirmed(delivery)) {
      return false;
    }
    Instant now = delivery.scope().arrival().time();
    Optional<String> open = senders.openId(sender, openAfter);
    if (open.isEmpty()) {
      CAP.take(delivery);
      senders.issue(id, sender, now);
      challenge.carryOut(delivery);
    }
    // An id stays good for as long as the newest message that waits on it.
    senders.markSent(open.orElse(id), sender, now);
    return true;
  }
}
