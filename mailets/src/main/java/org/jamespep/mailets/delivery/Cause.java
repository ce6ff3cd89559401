package org.jamespep.mailets.delivery;

import org.apache.mailet.Mail;
import org.jamespep.Internal;
import org.jamespep.mailets.compose.DsnRequest;

/**
 * What a mail that a rule sends takes over from the message that set it off.
 *
 * @param id names the accepted message at the start of it all
 * @param hidden whether that came here as a {@link HiddenCopy}
 * @param progress of this one sending, which may take several mails
 */
@Internal
public record Cause(String id, boolean hidden, DsnRequest dsn, Progress progress) {
  /** For a mail that will meet rules again. */
  public void putOn(Mail mail) {
    dsn.putOn(mail);
    if (hidden) {
      HiddenCopy.hideAll(mail);
    }
  }
}
