package org.jamespep.matchers.smtp;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.matchers.CannotTell;

/** The operators that always work out both sides, with C's precedence. */
public enum InfixOperator {
  BIT_OR(0, "\\|(?!\\|)"),
  BIT_XOR(1, "\\^"),
  BIT_AND(2, "&(?!&)"),
  LIKE(3, "==?~"),
  UNLIKE(3, "!=?~"),
  SAME_LETTERS(3, "~="),
  EQUAL(3, "=="),
  UNEQUAL(3, "!="),
  AT_MOST(4, "<=|LE\\b"),
  AT_LEAST(4, ">=|GE\\b"),
  LESS(4, "<|LT\\b"),
  MORE(4, ">|GT\\b"),
  PLUS(5, "\\+"),
  MINUS(5, "-"),
  TIMES(6, "\\*"),
  DIVIDED(6, "/"),
  REMAINDER(6, "%");

  static final int TIGHTEST = 6;

  private final int precedence;
  private final Pattern written;

  InfixOperator(int precedence, String written) {
    this.precedence = precedence;
    this.written = Pattern.compile(written, Pattern.CASE_INSENSITIVE);
  }

  static Optional<InfixOperator> take(RuleText text, int precedence) {
    for (InfixOperator operator : values()) {
      if (operator.precedence == precedence && text.take(operator.written).isPresent()) {
        return Optional.of(operator);
      }
    }
    return Optional.empty();
  }

  Operand apply(Operand left, Operand right, SmtpScope scope) throws CannotTell {
    try {
      return switch (this) {
        case BIT_OR -> Operand.of(left.number() | right.number());
        case BIT_XOR -> Operand.of(left.number() ^ right.number());
        case BIT_AND -> Operand.of(left.number() & right.number());
        case LIKE -> Operand.of(isLike(left, right, scope));
        case UNLIKE -> Operand.of(!isLike(left, right, scope));
        case SAME_LETTERS -> Operand.of(left.text().folded().equals(right.text().folded()));
        case EQUAL -> Operand.of(compare(left, right) == 0);
        case UNEQUAL -> Operand.of(compare(left, right) != 0);
        case AT_MOST -> Operand.of(compare(left, right) <= 0);
        case AT_LEAST -> Operand.of(compare(left, right) >= 0);
        case LESS -> Operand.of(compare(left, right) < 0);
        case MORE -> Operand.of(compare(left, right) > 0);
        case PLUS -> add(left, right, scope);
        case MINUS -> Operand.of(Math.subtractExact(left.number(), right.number()));
        case TIMES -> Operand.of(Math.multiplyExact(left.number(), right.number()));
        case DIVIDED ->
            Operand.of(
                divisor(right) == -1
                    ? Math.negateExact(left.number())
                    : left.number() / right.number());
        case REMAINDER -> Operand.of(left.number() % divisor(right));
      };
    } catch (ArithmeticException e) {
      throw new CannotTell("the result does not fit in a 64-bit number");
    }
  }

  private static long divisor(Operand value) throws CannotTell {
    if (value.number() == 0) {
      throw new CannotTell("division by zero");
    }
    return value.number();
  }

  private static boolean isLike(Operand value, Operand pattern, SmtpScope scope) throws CannotTell {
    scope.chargeFor(pattern.string().length());
    return StarPattern.compile(pattern.string()).matches(value.text(), scope.budget());
  }

  private static int compare(Operand left, Operand right) throws CannotTell {
    return areNumeric(left, right)
        ? Long.compare(left.number(), right.number())
        : left.string().compareTo(right.string());
  }

  private static Operand add(Operand left, Operand right, SmtpScope scope) throws CannotTell {
    if ((left instanceof Operand.Whole || right instanceof Operand.Whole)
        && areNumeric(left, right)) {
      return Operand.of(Math.addExact(left.number(), right.number()));
    }
    scope.allowString((long) left.string().length() + right.string().length());
    return Operand.of(left.string() + right.string());
  }

  private static boolean areNumeric(Operand left, Operand right) {
    return left.numeric().isPresent() && right.numeric().isPresent();
  }
}
