package org.jamespep.mailets.smtp;

import org.jamespep.matchers.smtp.SmtpScope;

/** {@code DONE}: ends the rules. */
public final class SmtpDone extends SmtpMailet {
  @Override
  protected void act(SmtpScope scope, SmtpDecision decision) {
    decision.finish();
  }
}
