package org.jamespep.matchers.smtp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Excerpt;

/** Reads one expression, by recursive descent. */
public final class FormulaParser {
  // Both bound the depth of the stack, in reading and in working out.
  private static final int MOST_NESTING = 50;
  private static final int MOST_OPERANDS = 500;

  private static final Pattern IP = Pattern.compile("[0-9]{1,3}(?:\\.[0-9]{1,3}){3}(?![\\w.])");
  private static final Pattern NUMBER = Pattern.compile("-?[0-9][\\w.]*+");
  private static final Pattern WORD = Pattern.compile("@?[A-Za-z]\\w*+");
  private static final Pattern HTML_ERROR = Pattern.compile("(?:Warn|Err)[A-Z]\\w*+");
  private static final Map<String, Operand> CONSTANTS =
      Map.of(
          "true",
          Operand.Whole.ONE,
          "false",
          Operand.Whole.ZERO,
          "junk",
          Operand.of("junk"),
          "bulk",
          Operand.of("bulk"),
          "normal",
          Operand.of("normal"),
          "urgent",
          Operand.of("urgent"),
          "warnbadimages",
          Operand.of(0x20000),
          "errtableerror",
          Operand.of(4));

  private final RuleText text;
  private final boolean inAction;
  private int nesting;
  private int operands;

  private FormulaParser(RuleText text, boolean inAction) {
    this.text = text;
    this.inAction = inAction;
  }

  /** Reads the parentheses after IF. */
  static Formula condition(RuleText text) throws BadSyntax {
    return new FormulaParser(text, false).parenthesised();
  }

  /** Reads a value in an action: strings expand, and a bare AND ends it. */
  public static Formula value(RuleText text) throws BadSyntax {
    return new FormulaParser(text, true).either();
  }

  private Formula either() throws BadSyntax {
    Formula result = both();
    while (text.take("||") || text.takeWord("or")) {
      Formula left = result;
      Formula right = both();
      result = scope -> Operand.of(left.evaluate(scope).isTrue() || right.evaluate(scope).isTrue());
    }
    return result;
  }

  private Formula both() throws BadSyntax {
    Formula result = term();
    while (text.take("&&") || (nesting > 0 && text.takeWord("and"))) {
      Formula left = result;
      Formula right = term();
      result = scope -> Operand.of(left.evaluate(scope).isTrue() && right.evaluate(scope).isTrue());
    }
    return result;
  }

  private Formula term() throws BadSyntax {
    if (takeNot()) {
      count();
      return not(term());
    }
    return infix(0);
  }

  private boolean takeNot() {
    return text.take("!") || text.takeWord("not");
  }

  private static Formula not(Formula inner) {
    return scope -> Operand.of(!inner.evaluate(scope).isTrue());
  }

  private Formula infix(int precedence) throws BadSyntax {
    if (precedence > InfixOperator.TIGHTEST) {
      return unary();
    }
    Formula result = infix(precedence + 1);
    for (Optional<InfixOperator> next = InfixOperator.take(text, precedence);
        next.isPresent();
        next = InfixOperator.take(text, precedence)) {
      InfixOperator operator = next.get();
      Formula left = result;
      Formula right = infix(precedence + 1);
      result = scope -> operator.apply(left.evaluate(scope), right.evaluate(scope), scope);
    }
    return result;
  }

  private void count() throws BadSyntax {
    if (++operands > MOST_OPERANDS) {
      throw new BadSyntax(
          "the expression has more than " + MOST_OPERANDS + " terms", text.offset());
    }
  }

  private Formula unary() throws BadSyntax {
    count();
    int start = text.offset();
    Optional<Operand> literal = text.take(IP).map(Operand::of);
    Optional<String> digits = literal.isPresent() ? Optional.empty() : text.take(NUMBER);
    if (literal.isPresent() || digits.isPresent()) {
      return constant(literal.isPresent() ? literal.get() : number(digits.orElseThrow(), start));
    }
    boolean up = text.take("++");
    if (up || text.take("--")) {
      VariableName variable = VariableName.readWritable(text);
      Operand step = Operand.of(up ? -1 : 1);
      // Subtraction, because + would join a string.
      return scope -> variable.update(InfixOperator.MINUS, step, scope);
    }
    if (text.take("-")) {
      Formula inner = unary();
      return scope -> InfixOperator.MINUS.apply(Operand.Whole.ZERO, inner.evaluate(scope), scope);
    }
    if (text.take("+")) {
      Formula inner = unary();
      return scope -> Operand.of(inner.evaluate(scope).number());
    }
    return takeNot() ? not(unary()) : primary();
  }

  private Formula primary() throws BadSyntax {
    if (text.sees("(")) {
      return parenthesised();
    }
    if (text.sees("\"")) {
      return inAction ? new ActionString(text.string()) : constant(Operand.of(text.string()));
    }
    if (text.sees("$")) {
      return VariableName.read(text);
    }
    int start = text.offset();
    if (text.sees("&$")) {
      throw new BadSyntax("stray \"&\" before a variable", start);
    }
    String word = text.take(WORD).orElseThrow(() -> text.expected("a value"));
    String key = word.toLowerCase(Locale.ROOT);
    if (word.startsWith("@") || text.sees("(")) {
      return SmtpFunctions.call(key.replace("@", ""), arguments(), start);
    }
    if (CONSTANTS.containsKey(key) || HTML_ERROR.matcher(word).matches()) {
      return constant(CONSTANTS.getOrDefault(key, Operand.Whole.ZERO));
    }
    throw new BadSyntax(
        "expected a value, but found \"" + word + "\"; a string needs quotes and a variable a $",
        start);
  }

  private Formula parenthesised() throws BadSyntax {
    open();
    Formula inner = either();
    close();
    return inner;
  }

  private List<Formula> arguments() throws BadSyntax {
    open();
    List<Formula> arguments = new ArrayList<>();
    if (!text.sees(")")) {
      do {
        arguments.add(either());
      } while (text.take(","));
    }
    close();
    return arguments;
  }

  private void open() throws BadSyntax {
    if (++nesting > MOST_NESTING) {
      throw new BadSyntax(
          "parentheses are nested more than " + MOST_NESTING + " deep", text.offset());
    }
    if (!text.take("(")) {
      throw text.expected("\"(\"");
    }
  }

  private void close() throws BadSyntax {
    if (text.sees("=")) {
      throw new BadSyntax("write \"==\" to compare", text.offset());
    }
    if (!text.take(")")) {
      throw text.expected("\")\" to close the \"(\"");
    }
    nesting--;
  }

  private static Formula constant(Operand value) {
    return scope -> value;
  }

  private static Operand number(String digits, int start) throws BadSyntax {
    try {
      // With an 8 or a 9 in it, a number can only be decimal.
      return Operand.of(
          digits.matches("-?[0-9]*+") && !digits.matches("-?[0-7]*+")
              ? Long.parseLong(digits)
              : Long.decode(digits));
    } catch (NumberFormatException e) {
      throw new BadSyntax("\"" + Excerpt.of(digits, 40) + "\" is not a 64-bit whole number", start);
    }
  }
}
