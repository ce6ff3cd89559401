package org.jamespep.matchers;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.field.Form;
import org.jamespep.matchers.text.Template;

/** A test that compares the numbers that two texts start with. */
public abstract class NumberTest extends Comparison {
  private static final Pattern NUMBER =
      Pattern.compile("\\s*+([+-]?+(?:\\d++(?:\\.\\d++)?+|\\.\\d++))");

  protected abstract boolean holds(double value, double bound);

  protected abstract Clue clueFor(double bound);

  @Override
  public final Form form() {
    return Form.WHOLE;
  }

  @Override
  protected final Clued criterion(List<Template.Piece> pieces) {
    double bound = leadingNumber(plain(pieces));
    return new Clued(
        (value, scope) -> holds(leadingNumber(value.value()), bound), Optional.of(clueFor(bound)));
  }

  /** Whether the text is a number and nothing more. */
  public static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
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
}
