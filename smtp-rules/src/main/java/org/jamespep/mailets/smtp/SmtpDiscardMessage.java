package org.jamespep.mailets.smtp;

import org.jamespep.matchers.smtp.SmtpScope;

/** {@code DISCARDMESSAGE}: accepts the message and drops it. */
public final class SmtpDiscardMessage extends SmtpMailet {
  @Override
  protected void act(SmtpScope scope, SmtpDecision decision) {
    decision.discard();
  }
}
