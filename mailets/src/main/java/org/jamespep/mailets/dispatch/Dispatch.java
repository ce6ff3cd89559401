package org.jamespep.mailets.dispatch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Send;
import org.jamespep.matchers.CannotTell;

/**
 * The effect of sending one page or fax.
 *
 * @param text a page's one line, or the wrapped lines of a {@link FaxText}
 */
public record Dispatch(Destination to, String text, boolean twoColumns) implements Effect {
  private static final int REPORT_BYTES = 64 << 10;

  /** Adds this to the outcome, and settles whether the message is kept. */
  public void plan(Delivery delivery) throws Refusal, CannotTell, IOException {
    dispatcher(delivery).check(to);
    if (cameBack(delivery)) {
      throw new Refusal("this is a page or fax that has come back, so sending it could loop");
    }
    to.device().cap().check(delivery);
    delivery.plan(this, twoColumns + text);
    delivery.outcome().keepOrRelease(delivery.isOn(to.device().keep()));
  }

  /** Whether this is mail to a gateway, or a failure report that quotes it. */
  private static boolean cameBack(Delivery delivery) throws CannotTell, IOException {
    if (delivery.message().header(Dispatcher.MARK.toLowerCase(Locale.ROOT)).isPresent()) {
      return true;
    }
    if (!delivery.scope().envelope().hasNullSender()) {
      return false;
    }
    try (InputStream body = delivery.message().source().body()) {
      return new String(body.readNBytes(REPORT_BYTES), ISO_8859_1).contains(Dispatcher.MARK + ":");
    }
  }

  private static Dispatcher dispatcher(Delivery delivery) {
    return Dispatcher.of(delivery.server()).orElseThrow();
  }

  @Override
  public String describe() {
    return "send a " + to.device().kind().label() + " to " + to.identifier();
  }

  @Override
  public void carryOut(Delivery delivery) throws IOException {
    to.device().cap().take(delivery);
    dispatcher(delivery).enqueue(this, delivery);
  }

  @Override
  public Optional<Send> send() {
    return Optional.of(new Send(to.device().kind(), List.of(to.identifier())));
  }
}
