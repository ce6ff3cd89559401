package org.jamespep.matchers;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.matchers.field.Age;
import org.jamespep.matchers.field.Form;
import org.jamespep.matchers.text.Amount;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.Template;

/** A test that compares the numbers that two texts start with. */
public abstract class NumberTest extends Comparison {
  private static final Pattern NUMBER =
      Pattern.compile("\\s*+([+-]?+(?:\\d++(?:\\.\\d++)?+|\\.\\d++))");

  private static final Pattern LIMIT =
      Pattern.compile(
          "(?i)\\s*+([+-]?+(?:(?:\\d{1,3}(?:,\\d{3})++|\\d++)(?:\\.\\d*+)?+|\\.\\d++))"
              + "\\h*+(?:(?=([kmg]))(?:.(?:i?b)?|(?:kilo|mega|giga)bytes?)|bytes?|b|%)?\\s*+");

  protected abstract boolean holds(double value, double bound);

  protected abstract Clue clueFor(double bound);

  @Override
  public final Form form() {
    return Form.WHOLE;
  }

  @Override
  protected final Clued criterion(List<Template.Piece> pieces) {
    String text = plain(pieces);
    double bound = limit(text).orElseGet(() -> leadingNumber(text));
    if (Age.isIn(fields().source())) {
      return new Clued(ofAge(text, bound), Optional.empty());
    }
    return new Clued(
        (value, scope) -> holds(leadingNumber(value.value()), bound), Optional.of(clueFor(bound)));
  }

  /** A limit with no unit is no error, since it suits a variable that hides the age. */
  private Criterion ofAge(String text, double plainBound) {
    OptionalDouble seconds = Age.limit(text);
    boolean suitsVariable = value().constant().isEmpty() || isNumber(text);
    return (value, scope) -> {
      boolean hidden = scope.memory().variable(Age.NAME) != null;
      if (hidden && !suitsVariable) {
        throw new CannotTell("a variable named age hides the age of the message");
      }
      if (!hidden && seconds.isEmpty()) {
        throw new CannotTell(Age.complaint(text));
      }
      return holds(leadingNumber(value.value()), hidden ? plainBound : seconds.getAsDouble());
    };
  }

  @Override
  final void checkConstant(String text) throws BadSyntax {
    if (Age.isIn(fields().source())) {
      if (!isNumber(text) && Age.limit(text).isEmpty()) {
        throw new BadSyntax(Age.complaint(text));
      }
    } else if (!isNumber(text)) {
      throw new BadSyntax(
          "\""
              + Excerpt.of(text, 80)
              + "\" is not a number; write one such as 5, 2.5, 10,000 or 10M");
    }
  }

  /** Whether the text is a number, as a rule may write it, and nothing more. */
  public static boolean isNumber(String text) {
    return limit(text).isPresent();
  }

  /** The number that a rule means by this text, with its unit. */
  @Internal
  public static OptionalDouble limit(String text) {
    Matcher limit = LIMIT.matcher(text);
    return limit.matches()
        ? OptionalDouble.of(
            Math.scalb(
                Double.parseDouble(limit.group(1).replace(",", "")),
                Amount.shiftOf(limit.group(2))))
        : OptionalDouble.empty();
  }

  /** Text that does not start with a number is 0. */
  public static double leadingNumber(String text) {
    Matcher number = NUMBER.matcher(text);
    return number.lookingAt() ? Double.parseDouble(number.group(1)) : 0;
  }

  @Override
  public ValueSyntax valueSyntax() {
    return ValueSyntax.NUMBER;
  }

  @Override
  boolean readsAsSeen() {
    return false;
  }
}
