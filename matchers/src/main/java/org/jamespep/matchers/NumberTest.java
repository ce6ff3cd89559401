package org.jamespep.matchers;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.field.Form;
import org.jamespep.matchers.text.Template;

/** A test that compares the numbers that two texts start with. */
public abstract class NumberTest extends Comparison {
  private static final Pattern NUMBER =
      Pattern.compile("\\s*+([+-]?+(?:\\d++(?:\\.\\d++)?+|\\.\\d++))");

  protected abstract boolean holds(double value, double bound);

  @Override
  protected final Form form() {
    return Form.WHOLE;
  }

  @Override
  protected final Criterion criterion(List<Template.Piece> pieces) {
    double bound = leadingNumber(plain(pieces));
    return (value, scope) -> holds(leadingNumber(value.value()), bound);
  }

  /** Whether the text is a number and nothing more. */
  public static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  private static double leadingNumber(String text) {
    Matcher number = NUMBER.matcher(text);
    return number.lookingAt() ? Double.parseDouble(number.group(1)) : 0;
  }
}
