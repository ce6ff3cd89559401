package org.jamespep.james.smtp;

import java.util.Set;
import javax.inject.Inject;
import javax.mail.MessagingException;
import org.apache.mailet.AttributeName;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;
import org.jamespep.james.Installation;
import org.jamespep.james.Started;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.smtp.SmtpEnvelope;

/** Runs the operator's rules on mail that {@link SmtpRulesHook} has not seen. */
public final class SmtpRules extends GenericMailet {
  private final Started<Screening> screening;

  @Inject
  SmtpRules(Started<Screening> screening) {
    this.screening = screening;
  }

  /**
   * @deprecated James makes this class, with the other constructor.
   */
  @Deprecated
  public SmtpRules(Installation installation) {
    this(new Started<>(installation, Screening.class));
  }

  @Override
  public void init() throws MessagingException {
    checkInitParameters(Set.of());
  }

  @Override
  public void service(Mail mail) {
    var client =
        new Screening.Client(
            Envelope.of(mail).clientIp(),
            text(mail, Mail.SMTP_HELO),
            "",
            SmtpEnvelope.isFromLoggedInUser(mail),
            /* connected= */ false);
    if (screening.get().map(rules -> rules.screen(mail, client)).orElse(null)
        instanceof Screening.Discarded) {
      mail.setState(Mail.GHOST);
    }
  }

  private static String text(Mail mail, AttributeName name) {
    return mail.getAttribute(name).map(found -> found.getValue().value().toString()).orElse("");
  }
}
