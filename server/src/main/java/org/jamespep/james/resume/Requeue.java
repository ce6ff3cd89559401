package org.jamespep.james.resume;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import javax.mail.MessagingException;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.jamespep.Internal;

/** A way back into James for mail that has already met its forwards and Sieve. */
@FunctionalInterface
@Internal
public interface Requeue {
  /** Returns once the mail is queued. */
  void add(Mail mail, Duration delay) throws MessagingException;

  /** Through James's spool, where the mail meets again what comes before PEP in its processor. */
  static Requeue bySpool(MailetContext context) {
    return (mail, delay) ->
        context.sendMail(mail, mail.getState(), delay.toMillis(), TimeUnit.MILLISECONDS);
  }
}
