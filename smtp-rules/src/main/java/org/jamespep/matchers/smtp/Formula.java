package org.jamespep.matchers.smtp;

import org.jamespep.matchers.CannotTell;

/** An expression, ready to be worked out. Immutable. */
@FunctionalInterface
public interface Formula {
  Operand evaluate(SmtpScope scope) throws CannotTell, UnsetVariable;
}
