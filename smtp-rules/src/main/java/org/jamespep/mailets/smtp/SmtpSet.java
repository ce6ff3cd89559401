package org.jamespep.mailets.smtp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.smtp.Formula;
import org.jamespep.matchers.smtp.FormulaParser;
import org.jamespep.matchers.smtp.InfixOperator;
import org.jamespep.matchers.smtp.Operand;
import org.jamespep.matchers.smtp.RuleText;
import org.jamespep.matchers.smtp.SmtpScope;
import org.jamespep.matchers.smtp.UnsetVariable;
import org.jamespep.matchers.smtp.VariableName;
import org.jspecify.annotations.Nullable;

/** {@code SET $a = value AND $b += value …}, from left to right. */
public final class SmtpSet extends SmtpMailet {
  private static final Pattern ASSIGN = Pattern.compile("[-+*/%]?=(?!=)");
  private static final Pattern SPLIT_ASSIGN = Pattern.compile("[-+*/%]\\s++=");
  private static final Map<String, InfixOperator> OPERATORS =
      Map.of(
          "+=",
          InfixOperator.PLUS,
          "-=",
          InfixOperator.MINUS,
          "*=",
          InfixOperator.TIMES,
          "/=",
          InfixOperator.DIVIDED,
          "%=",
          InfixOperator.REMAINDER);

  private record Assignment(
      VariableName variable, @Nullable InfixOperator operator, Formula value) {}

  private final List<Assignment> assignments = new ArrayList<>();

  @Override
  public void read(RuleText text) throws BadSyntax {
    do {
      text.takeWord("set");
      VariableName variable = VariableName.readWritable(text);
      int start = text.offset();
      Optional<String> split = text.take(SPLIT_ASSIGN);
      if (split.isPresent()) {
        throw new BadSyntax("write \"" + split.get().charAt(0) + "=\" without a space", start);
      }
      String sign = text.take(ASSIGN).orElseThrow(() -> text.expected("one of = += -= *= /= %="));
      assignments.add(new Assignment(variable, OPERATORS.get(sign), FormulaParser.value(text)));
    } while (text.takeWord("and"));
  }

  @Override
  protected void act(SmtpScope scope, SmtpDecision decision) throws CannotTell, UnsetVariable {
    for (Assignment assignment : assignments) {
      Operand value = assignment.value().evaluate(scope);
      InfixOperator operator = assignment.operator();
      if (operator == null) {
        scope.variables().set(assignment.variable().name(), value);
      } else {
        assignment.variable().update(operator, value, scope);
      }
    }
  }
}
