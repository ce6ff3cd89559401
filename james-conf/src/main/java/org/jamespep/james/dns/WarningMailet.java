package org.jamespep.james.dns;

import java.io.IOException;
import java.util.List;
import javax.mail.MessagingException;
import javax.mail.internet.MimeMessage;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;
import org.jamespep.james.signals.VerdictHeaders;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.compose.HeaderText;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.site.CurrentSite;
import org.jamespep.matchers.site.Site;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts the operator's warnings in a header, in place of any that an untrusted client sent. */
abstract class WarningMailet extends GenericMailet {
  private static final Logger LOG = LoggerFactory.getLogger(WarningMailet.class);

  private final String header;
  private final CurrentSite currentSite;

  WarningMailet(String header, CurrentSite currentSite) {
    this.header = header;
    this.currentSite = currentSite;
  }

  abstract void read(XmlParameters given) throws BadSyntax;

  abstract List<String> warnings(Arrival arrival) throws CannotTell, IOException;

  @Override
  public final void init() throws MessagingException {
    try {
      read(XmlParameters.of(getMailetConfig()));
    } catch (BadSyntax e) {
      throw new MessagingException(getClass().getSimpleName() + ": " + e.reason());
    }
  }

  /** Never throws, as James would take the mail out of delivery. */
  @Override
  public final void service(Mail mail) {
    try {
      Site site = currentSite.get(getMailetContext());
      VerdictHeaders.removeUntrusted(mail, site, header);
      for (String warning : warnings(Arrival.of(mail, site))) {
        add(mail.getMessage(), HeaderText.encode(header, warning));
      }
    } catch (CannotTell | IOException | MessagingException | RuntimeException e) {
      LOG.warn("{} goes on without {}: {}", mail.getName(), header, e.toString());
    }
  }

  /** A trusted relay may have said the same already. */
  private void add(MimeMessage message, String value) throws MessagingException {
    String[] present = message.getHeader(header);
    if (present == null || !List.of(present).contains(value)) {
      message.addHeader(header, value);
    }
  }
}
