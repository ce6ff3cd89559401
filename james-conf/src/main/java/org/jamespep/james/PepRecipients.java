package org.jamespep.james;

import java.util.Set;
import javax.inject.Inject;
import javax.mail.MessagingException;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;
import org.jamespep.matchers.smtp.SmtpEnvelope;

/**
 * Goes before James's {@code RecipientRewriteTable}. It notes the recipients as they were given,
 * and turns each of PEP's own addresses, such as an SRS one, into the address that it stands for.
 * The recipients of a logged-in user become their known senders.
 */
public final class PepRecipients extends GenericMailet {

  private final Installation installation;

  @Inject
  public PepRecipients(Installation installation) {
    this.installation = installation;
  }

  @Override
  public void init() throws MessagingException {
    checkInitParameters(Set.of());
    installation.noteRecipientsMailet();
  }

  @Override
  public void service(Mail mail) throws MessagingException {
    new GivenRecipients(installation.runningOrStandard(getMailetContext()), getMailetContext())
        .resolve(mail, SmtpEnvelope.loginOf(mail));
    if (mail.getRecipients().isEmpty()) {
      mail.setState(Mail.GHOST);
    }
  }
}
