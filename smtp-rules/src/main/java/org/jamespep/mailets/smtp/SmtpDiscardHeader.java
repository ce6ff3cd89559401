package org.jamespep.mailets.smtp;

import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.smtp.Moment;
import org.jamespep.matchers.smtp.SmtpScope;

/** {@code DISCARDHEADER}: drops the header under test. */
public final class SmtpDiscardHeader extends SmtpMailet {
  @Override
  protected void act(SmtpScope scope, SmtpDecision decision) throws CannotTell {
    if (scope.timeline().moment() != Moment.HEADER) {
      throw new CannotTell("DISCARDHEADER drops only the message's own headers, not a part's");
    }
    decision.remove(scope.timeline().header().orElseThrow());
  }

  @Override
  protected boolean worksAlone() {
    return false;
  }
}
