package org.jamespep.mailets.reply;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.scope.Slot;
import org.jamespep.matchers.text.SenderTags;

/** Remembers when one reply last went to one address. */
public final class ReplyCache {
  private static final String FILE = AccountFiles.STATE + "replies";
  private static final Slot<Duration> INTERVAL =
      Slot.of("replyinterval", Duration.ofDays(7), Duration::parse);

  private final Ledger ledger;
  private final String key;

  /** 0.1.0 left any tag in the address. */
  private final String taggedKey;

  private final Duration interval;
  private final Instant now;

  ReplyCache(Delivery delivery, String file, String recipient) {
    this(delivery, file, recipient, delivery.memory().get(INTERVAL));
  }

  /** The {@code reply} is any text that tells it from other replies. */
  ReplyCache(Delivery delivery, String reply, String recipient, Duration interval) {
    ledger = new Ledger(delivery.files(), FILE);
    key = Ledger.keyOf(reply + "\n" + SenderTags.without(recipient));
    taggedKey = Ledger.keyOf(reply + "\n" + recipient.toLowerCase(Locale.ROOT));
    this.interval = interval;
    now = delivery.scope().arrival().time();
  }

  public static void setInterval(Delivery delivery, Duration interval) {
    delivery.memory().set(INTERVAL, interval);
  }

  boolean holdsBack() throws IOException {
    Map<String, Ledger.Entry> sent = ledger.read();
    Ledger.Entry last = sent.getOrDefault(key, sent.get(taggedKey));
    return last != null && !interval.isZero() && now.isBefore(last.time().plus(interval));
  }

  /** False if an earlier rule has planned this reply to the same message. */
  boolean isFirstIn(Delivery delivery) {
    Slot<Boolean> planned = Slot.flag(FILE + key);
    boolean first = !delivery.memory().get(planned);
    delivery.memory().set(planned, true);
    return first;
  }

  void markSent() throws IOException {
    ledger.put(key, new Ledger.Entry(now, ""));
  }
}
