package org.jamespep.mailets.challenge;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.reply.AutomaticMail;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.text.Text;

/** Recognises the answer to a challenge. */
public final class Answer {
  private static final Place PLACE = new Place("challenge", 0);

  private Answer() {}

  /**
   * Plans to confirm each sender whose challenge this message answers. Anything else, such as a
   * bounce or mail with a wrong id, is left to the rules.
   *
   * @return whether the message is only an answer, and so is used up
   */
  public static boolean take(Delivery delivery, Duration lifetime) {
    if (HandBack.Mark.THAWED.isOn(delivery)) {
      return false;
    }
    boolean onlyAnswer = true;
    try {
      for (Text given : delivery.scope().envelopeTo()) {
        Optional<ChallengeAddress> address = ChallengeAddress.parse(given.value());
        onlyAnswer &= address.isPresent() && confirms(delivery, address.get(), lifetime);
      }
    } catch (CannotTell | IOException | Refusal e) {
      delivery.outcome().doubt(PLACE, "cannot check the answer: " + e.getMessage());
      return false;
    }
    if (onlyAnswer) {
      delivery.outcome().useUp();
    }
    return onlyAnswer;
  }

  private static boolean confirms(Delivery delivery, ChallengeAddress address, Duration lifetime)
      throws CannotTell, IOException, Refusal {
    Instant openAfter = delivery.scope().arrival().time().minus(lifetime);
    Optional<String> sender = new Senders(delivery.files()).holderOf(address.id(), openAfter);
    // The id alone counts: the account may have been renamed since it sent the challenge.
    if (sender.isEmpty() || AutomaticMail.sign(delivery).isPresent()) {
      return false;
    }
    Freezer freezer = new Freezer(delivery.server(), delivery.scope().account());
    delivery.moveTo(PLACE);
    delivery.plan(
        Effect.of(
            "confirm " + sender.get() + " and thaw their mail",
            () -> freezer.confirm(sender.get())));
    delivery.remark("this answers the challenge to " + sender.get());
    return true;
  }
}
