package org.jamespep.mailets.challenge;

import java.io.IOException;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jamespep.mailets.reply.Ledger;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.text.SenderTags;

/** Whom one account has challenged. */
final class Senders {
  private static final String SENT = "sent ";
  private static final String UNSENT = "unsent ";

  private final Ledger asked;

  Senders(AccountFiles files) {
    this.asked = new Ledger(files, Freezer.FOLDER + "asked");
  }

  static String keyOf(String address) {
    return Ledger.keyOf(address.toLowerCase(Locale.ROOT));
  }

  /** The id of a challenge that went to this sender and was still in use after a time. */
  Optional<String> openId(String sender, Instant after) throws IOException {
    return asked.read().entrySet().stream()
        .filter(each -> each.getValue().time().isAfter(after))
        .filter(each -> each.getValue().value().startsWith(SENT))
        .filter(each -> SenderTags.areSame(senderOf(each.getValue()), sender))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Who was given this id, if it was still in use after a time. */
  Optional<String> holderOf(String id, Instant after) throws IOException {
    return Optional.ofNullable(asked.read().get(id))
        .filter(entry -> entry.time().isAfter(after))
        .map(Senders::senderOf);
  }

  /** Makes an id good. Until it is marked as sent, the sender's next message is challenged too. */
  void issue(String id, String sender, Instant now) throws IOException {
    asked.put(id, new Ledger.Entry(now, UNSENT + sender));
  }

  void markSent(String id, String sender, Instant now) throws IOException {
    asked.put(id, new Ledger.Entry(now, SENT + sender));
  }

  void closeIdsOf(String sender) throws IOException {
    asked.removeIf(entry -> SenderTags.areSame(senderOf(entry), sender));
  }

  void closeIdsUpTo(Instant time) throws IOException {
    asked.removeIf(entry -> !entry.time().isAfter(time));
  }

  private static String senderOf(Ledger.Entry entry) {
    return entry.value().substring(entry.value().indexOf(' ') + 1);
  }
}
