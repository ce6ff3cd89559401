package org.jamespep.matchers.smtp;

import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;

/** {@code IF (expression)}. */
public final class SmtpIf extends SmtpMatcher {
  private Formula expression = scope -> Operand.Whole.ZERO;

  @Override
  protected void read(RuleText text) throws BadSyntax {
    if (!text.takeWord("if")) {
      throw text.expected("IF");
    }
    expression = FormulaParser.condition(text);
  }

  @Override
  protected boolean holds(SmtpScope scope) throws CannotTell, UnsetVariable {
    return expression.evaluate(scope).isTrue();
  }
}
