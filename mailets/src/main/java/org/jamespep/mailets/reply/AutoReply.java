package org.jamespep.mailets.reply;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.mailets.compose.Letter;
import org.jamespep.mailets.delivery.DailyCap;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.HiddenCopy;
import org.jamespep.mailets.delivery.Mailing;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Send;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Excerpt;

/** The effect of answering a message with a reply file, or of telling somebody else of it. */
public final class AutoReply implements Effect {
  private static final DailyCap CAP = new DailyCap(Limit.REPLIES_PER_DAY, "replies");
  private static final String HELD_BACK = "no reply is sent: this one has gone there recently";

  private final Mailing mailing;
  private final Optional<ReplyCache> cache;

  private AutoReply(Mailing mailing, Optional<ReplyCache> cache) {
    this.mailing = mailing;
    this.cache = cache;
  }

  /** Plans a reply to the envelope sender. */
  public static void plan(Delivery delivery, String file) throws Refusal, CannotTell, IOException {
    plan(delivery, file, delivery.scope().envelope().sender());
  }

  /**
   * Plans a reply, unless the message is {@link Unanswerable} or the cache holds the reply back.
   */
  public static void plan(Delivery delivery, String file, String to)
      throws Refusal, CannotTell, IOException {
    ReplyFile text = ReplyFile.named(file, delivery.scope());
    Optional<ReplyCache> cache =
        delivery.isOn(Switch.REPLYCACHE)
            ? Optional.of(new ReplyCache(delivery, file, to))
            : Optional.empty();
    Optional<AutoReply> reply = unlessBarred(delivery, text, to, cache);
    if (reply.isPresent()) {
      CAP.check(delivery);
      delivery.plan(reply.get(), file);
    }
  }

  /**
   * Plans one alert for an address. As in RFC 5436, automatic mail gets none, so alerts cannot
   * loop.
   */
  @Internal
  public static void planAlert(Delivery delivery, String to, String subject, String text)
      throws Refusal, CannotTell {
    if (delivery.outcome().isCatchAllOnJunk()
        || HiddenCopy.is(delivery.scope())
        || AutomaticMail.isAutoSubmitted(delivery.message())) {
      delivery.remark("no alert is sent: the message is junk, Auto-Submitted or a hidden copy");
      return;
    }
    Letter letter =
        Letter.from(delivery.owner(), delivery.scope().now())
            .set("To", to)
            .set("Subject", Excerpt.of(subject, 500))
            .set("Auto-Submitted", "auto-notified")
            .text("text/plain", text);
    delivery.setContinuing(true);
    delivery.plan(
        new AutoReply(new Mailing(Send.Kind.NOTICE, "", List.of(to), letter), Optional.empty()),
        "alert");
  }

  /** If there is to be no reply, a remark says why. */
  static Optional<AutoReply> unlessBarred(
      Delivery delivery, ReplyFile text, String to, Optional<ReplyCache> cache)
      throws CannotTell, IOException {
    Optional<String> sign = Unanswerable.reason(delivery, to);
    if (sign.isPresent()) {
      delivery.remark("no reply is sent: " + sign.get());
      return Optional.empty();
    }
    if (cache.isPresent() && (cache.get().holdsBack() || !cache.get().isFirstIn(delivery))) {
      delivery.remark(HELD_BACK);
      return Optional.empty();
    }
    Letter letter = ReplyLetter.of(text, delivery.scope(), to);
    return Optional.of(new AutoReply(new Mailing(Send.Kind.REPLY, "", List.of(to), letter), cache));
  }

  @Override
  public String describe() {
    return mailing.describe();
  }

  @Override
  public Optional<Send> send() {
    return mailing.send();
  }

  @Override
  public void carryOut(Delivery delivery) throws IOException {
    if (cache.isEmpty()) {
      mail(delivery);
    } else if (!delivery.files().exclusively(() -> mailOnce(delivery, cache.get()))) {
      delivery.remark(HELD_BACK);
    }
  }

  /** Asks again, as another delivery may have replied since this one was decided. */
  private boolean mailOnce(Delivery delivery, ReplyCache recent) throws IOException {
    if (recent.holdsBack()) {
      return false;
    }
    mail(delivery);
    recent.markSent();
    return true;
  }

  private void mail(Delivery delivery) throws IOException {
    CAP.take(delivery);
    mailing.carryOut(delivery);
  }
}
