package org.jamespep.mailets.smtp;

import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.smtp.Operand;
import org.jamespep.matchers.smtp.SmtpScope;
import org.jamespep.matchers.smtp.SmtpVariables;

/** {@code SPAM}: short for {@code SET $Priority = junk AND $MachineGenerated = 1}. */
public final class SmtpSpam extends SmtpMailet {
  @Override
  protected void act(SmtpScope scope, SmtpDecision decision) throws CannotTell {
    scope.variables().set(SmtpVariables.PRIORITY, Operand.of("junk"));
    scope.variables().set(SmtpVariables.MACHINE_GENERATED, Operand.Whole.ONE);
  }
}
