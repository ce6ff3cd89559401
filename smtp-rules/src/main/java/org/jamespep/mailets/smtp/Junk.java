package org.jamespep.mailets.smtp;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Fired;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.scan.Verdicts;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.text.TextFile;

/** The mark of junk. It travels beside the message, where no sender can write. */
public enum Junk {
  /** Filed or dropped, as each account prefers. */
  MARKED,
  /** The rules would have refused it, and its sender has not been told, so it is never dropped. */
  UNWANTED;

  private static final String PREFERENCE = ".junk";
  private static final Place PLACE = new Place(PREFERENCE, 1);
  private static final int MOST_BYTES = 100;

  public void putOn(Mail mail) {
    mail.setAttribute(new Attribute(Verdicts.JUNK, AttributeValue.of(name())));
  }

  public static Optional<Junk> on(Mail mail) {
    return mail.getAttribute(Verdicts.JUNK)
        .map(mark -> valueOf(mark.getValue().value().toString()));
  }

  /** Settles what the recipient's own rules have left open. */
  public void settle(Delivery delivery) {
    Outcome outcome = delivery.outcome();
    if (!outcome.kept() || outcome.keptByRule()) {
      return;
    }
    if (this == MARKED && !outcome.hasFault() && prefersDeleting(delivery)) {
      outcome.discardJunk();
    } else {
      outcome.keepIn("Spam");
    }
    outcome.record(new Fired("junk", PLACE, List.of(), "junk", "", delivery.isOn(Switch.LOGGING)));
  }

  private static boolean prefersDeleting(Delivery delivery) {
    FileSource files = delivery.scope().account().files();
    try {
      if (files.version(PREFERENCE).isEmpty()) {
        return false;
      }
      try (InputStream in = files.open(PREFERENCE)) {
        String word = TextFile.decode(in.readNBytes(MOST_BYTES)).strip().toLowerCase(Locale.ROOT);
        if (!List.of("", "folder", "delete").contains(word)) {
          delivery.outcome().remark(PLACE, "expected \"folder\" or \"delete\"");
        }
        return word.equals("delete");
      }
    } catch (IOException e) {
      delivery.outcome().remark(PLACE, "cannot be read: " + e.getMessage());
      return false;
    }
  }
}
