package org.jamespep.mailets.smtp;

import org.jamespep.matchers.smtp.SmtpScope;

/** {@code STRIKE}: counts against the client's IP. */
public final class SmtpStrike extends SmtpMailet {
  @Override
  protected void act(SmtpScope scope, SmtpDecision decision) {
    decision.strike();
  }

  @Override
  protected boolean worksAlone() {
    return false;
  }
}
