package org.jamespep.james;

import javax.inject.Inject;
import javax.mail.MessagingException;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;

/**
 * Takes the parameters of {@link PepRules} and leaves mail alone. It is for a server that uses only
 * matchers and mailets that stand by themselves.
 */
public final class PepSettings extends GenericMailet {
  private final Installation installation;

  @Inject
  public PepSettings(Installation installation) {
    this.installation = installation;
  }

  @Override
  public void init() throws MessagingException {
    installation.setUp(getMailetConfig());
  }

  @Override
  public void service(Mail mail) {}

  @Override
  public void destroy() {
    installation.shutDown();
  }
}
