package org.jamespep.james.smtp;

import java.util.Optional;
import java.util.Set;
import javax.inject.Inject;
import javax.mail.MessagingException;
import org.apache.mailet.AttributeName;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;
import org.jamespep.james.Installation;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.smtp.SmtpEnvelope;

/** Runs the operator's rules on mail that {@link SmtpRulesHook} has not seen. */
public final class SmtpRules extends GenericMailet {
  private final Installation installation;

  @Inject
  public SmtpRules(Installation installation) {
    this.installation = installation;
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
    Optional<Screening> screening =
        installation.running().flatMap(server -> server.facility(Screening.class));
    if (screening.isPresent()
        && screening.get().screen(mail, client) instanceof Screening.Discarded) {
      mail.setState(Mail.GHOST);
    }
  }

  private static String text(Mail mail, AttributeName name) {
    return mail.getAttribute(name).map(found -> found.getValue().value().toString()).orElse("");
  }
}
