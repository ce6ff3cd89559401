package org.jamespep.mailets.reply;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.store.AccountFiles;

/** Remembers when one reply file last went to one address. */
public final class ReplyCache {
  private static final String FILE = AccountFiles.STATE + "replies";
  private static final String INTERVAL = "replyinterval";

  private final Ledger ledger;
  private final String key;
  private final Duration interval;
  private final Instant now;

  ReplyCache(Delivery delivery, String file, String recipient) {
    ledger = new Ledger(delivery.files(), FILE);
    key = Ledger.keyOf(file + "\n" + recipient.toLowerCase(Locale.ROOT));
    interval = delivery.memory().note(INTERVAL).map(Duration::parse).orElse(Duration.ofDays(7));
    now = delivery.scope().arrival().time();
  }

  public static void setInterval(Delivery delivery, Duration interval) {
    delivery.memory().setNote(INTERVAL, interval.toString());
  }

  boolean holdsBack() throws IOException {
    Ledger.Entry last = ledger.read().get(key);
    return last != null && !interval.isZero() && now.isBefore(last.time().plus(interval));
  }

  /** False if an earlier rule has planned this reply to the same message. */
  boolean isFirstIn(Delivery delivery) {
    boolean first = delivery.memory().note(FILE + key).isEmpty();
    delivery.memory().setNote(FILE + key, "");
    return first;
  }

  void markSent() throws IOException {
    ledger.put(key, new Ledger.Entry(now, ""));
  }
}
