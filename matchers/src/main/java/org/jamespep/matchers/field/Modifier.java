package org.jamespep.matchers.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import org.jamespep.matchers.message.EncodedWords;
import org.jamespep.matchers.text.Text;
import org.jamespep.matchers.text.WholeNumber;

/** Changes a temporary copy of a value, as in {@code pstrip:subject}. */
enum Modifier {
  LOWER,
  UPPER,
  LOWERFIRST,
  UPPERFIRST,
  DIGITS,
  D3L33T,
  PSTRIP,
  CSDECODE,
  HTSTRIP,
  LENGTH,
  ULRATIO;

  private static final int NANOS_PER_CHAR = 4;
  private static final Pattern NOT_A_TO_Z = Pattern.compile("[^A-Za-z]+");

  Field of(Field field) {
    return (scope, form) -> {
      List<Text> modified = new ArrayList<>();
      Form unmodified = this == LENGTH || this == ULRATIO ? Form.WHOLE : Form.MODIFIED;
      for (Text value : field.values(scope, form.isSearched() ? unmodified : form)) {
        scope.budget().charge((long) value.value().length() * NANOS_PER_CHAR);
        modified.add(Text.of(apply(value.composed()), value.kind()));
      }
      return modified;
    };
  }

  private String apply(String text) {
    return switch (this) {
      case LOWER -> lowerCase(text);
      case UPPER -> upperCase(text);
      case LOWERFIRST -> withFirst(text, Character::toLowerCase);
      case UPPERFIRST -> withFirst(text, Character::toTitleCase);
      case DIGITS -> WholeNumber.of(text);
      case D3L33T -> Leet.decode(text);
      case PSTRIP -> NOT_A_TO_Z.matcher(text).replaceAll("");
      case CSDECODE -> EncodedWords.decode(text);
      case HTSTRIP -> withoutTags(text);
      case LENGTH -> Integer.toString(text.codePointCount(0, text.length()));
      case ULRATIO -> Long.toString(upperCasePercent(text));
    };
  }

  private static String withFirst(String text, IntUnaryOperator change) {
    return text.isEmpty()
        ? text
        : Character.toString(change.applyAsInt(text.codePointAt(0)))
            + text.substring(text.offsetByCodePoints(0, 1));
  }

  /** Letter by letter, since String takes quadratic time on a text full of İ or Σ. */
  private static String lowerCase(String text) {
    StringBuilder lower = new StringBuilder(text.length());
    text.codePoints().map(Character::toLowerCase).forEach(lower::appendCodePoint);
    return lower.toString();
  }

  /** Letter by letter, since String takes quadratic time on a text full of ß. */
  private static String upperCase(String text) {
    if (Text.isAscii(text)) {
      return text.toUpperCase(Locale.ROOT);
    }
    StringBuilder upper = new StringBuilder(text.length());
    text.codePoints()
        .forEach(each -> upper.append(Character.toString(each).toUpperCase(Locale.ROOT)));
    return upper.toString();
  }

  private static long upperCasePercent(String text) {
    long letters = text.codePoints().filter(Character::isLetter).count();
    long upper =
        text.codePoints().filter(Character::isLetter).filter(Character::isUpperCase).count();
    return letters == 0 ? 0 : 100 * upper / letters;
  }

  /** Takes out whatever is in angle brackets, HTML or not, and leaves the rest exactly as it is. */
  private static String withoutTags(String text) {
    StringBuilder plain = new StringBuilder(text.length());
    int lastCommentEnd = text.lastIndexOf("-->");
    int done = 0;
    for (int open = text.indexOf('<'); open >= 0; open = text.indexOf('<', done)) {
      String closer = text.startsWith("<!--", open) && open < lastCommentEnd ? "-->" : ">";
      int close = text.indexOf(closer, open);
      if (close < 0) {
        break;
      }
      plain.append(text, done, open);
      done = close + closer.length();
    }
    return plain.append(text, done, text.length()).toString();
  }
}
