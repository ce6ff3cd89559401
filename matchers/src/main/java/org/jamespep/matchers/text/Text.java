package org.jamespep.matchers.text;

import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A value under test, with the forms that tests compare. Each form is worked out once, however many
 * rules and recipients ask for it.
 */
public final class Text {
  public static final Text EMPTY = new Text("");

  private static final int NO_BREAK_SPACE = 0xa0;

  private final String value;
  private @Nullable String composed;
  private @Nullable String folded;

  private Text(String value) {
    this.value = value;
  }

  public static Text of(String value) {
    return new Text(value);
  }

  public static Text of(long number) {
    return new Text(Long.toString(number));
  }

  public String value() {
    return value;
  }

  /** With accents composed (NFC). */
  public String composed() {
    String result = composed;
    if (result == null) {
      result = isAscii(value) ? value : Normalizer.normalize(value, Normalizer.Form.NFC);
      composed = result;
    }
    return result;
  }

  /** The same for texts that differ only in letter case, composed accents or no-break spaces. */
  public String folded() {
    String result = folded;
    if (result == null) {
      result = isAscii(value) ? value.toLowerCase(Locale.ROOT) : foldEach(composed());
      folded = result;
    }
    return result;
  }

  public static String fold(String text) {
    return of(text).folded();
  }

  /** Appends the folded form of one character, which may be longer: {@code ß} gives {@code ss}. */
  public static void fold(int codePoint, StringBuilder out) {
    int lower = codePoint == NO_BREAK_SPACE ? ' ' : Character.toLowerCase(codePoint);
    if (lower < 0x80) {
      out.append((char) lower);
      return;
    }
    String upper = Character.toString(lower).toUpperCase(Locale.ROOT);
    upper.codePoints().map(Character::toLowerCase).forEach(out::appendCodePoint);
  }

  private static String foldEach(String text) {
    StringBuilder out = new StringBuilder(text.length());
    text.codePoints().forEach(codePoint -> fold(codePoint, out));
    return out.toString();
  }

  public static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Text text && value.equals(text.value);
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }

  @Override
  public String toString() {
    return value;
  }
}
