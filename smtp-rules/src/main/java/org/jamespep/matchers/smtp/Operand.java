package org.jamespep.matchers.smtp;

import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.Text;

/** The value of an expression: a number or a string. */
public sealed interface Operand {

  /** A 64-bit integer. */
  record Whole(long value) implements Operand {
    public static final Operand ZERO = new Whole(0);
    public static final Operand ONE = new Whole(1);

    @Override
    public Text text() {
      return Text.of(value);
    }

    @Override
    public OptionalLong numeric() {
      return OptionalLong.of(value);
    }
  }

  /** A string. One of decimal digits, such as a captured group, also serves as a number. */
  record Chars(Text text) implements Operand {
    public static final Operand EMPTY = new Chars(Text.EMPTY);

    private static final Pattern DECIMAL = Pattern.compile("[-+]?[0-9]{1,18}");

    @Override
    public OptionalLong numeric() {
      return DECIMAL.matcher(text.value()).matches()
          ? OptionalLong.of(Long.parseLong(text.value()))
          : OptionalLong.empty();
    }
  }

  static Operand of(long number) {
    return new Whole(number);
  }

  static Operand of(boolean truth) {
    return truth ? Whole.ONE : Whole.ZERO;
  }

  static Operand of(String string) {
    return new Chars(Text.of(string));
  }

  Text text();

  OptionalLong numeric();

  default String string() {
    return text().value();
  }

  default long number() throws CannotTell {
    return numeric()
        .orElseThrow(() -> new CannotTell("\"" + Excerpt.of(string(), 40) + "\" is not a number"));
  }

  default boolean isTrue() {
    OptionalLong number = numeric();
    return number.isPresent() ? number.getAsLong() != 0 : !string().isEmpty();
  }

  /** A {@code Long} or a {@code String}. */
  default Object plain() {
    return this instanceof Whole whole ? (Object) whole.value() : string();
  }
}
