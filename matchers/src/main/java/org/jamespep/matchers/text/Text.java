package org.jamespep.matchers.text;

import java.text.Normalizer;
import java.util.BitSet;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jamespep.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A value under test, with the forms that tests compare. Each form is worked out once, however many
 * rules and recipients ask for it.
 */
public final class Text {
  public static final Text EMPTY = of("");

  private static final int NO_BREAK_SPACE = 0xa0;
  private static final int LONGEST_RUN_OF_MARKS = 30;

  /** The blocks with letters whose upper case is several letters. */
  private static final BitSet MAY_LENGTHEN = new BitSet();

  static {
    IntStream.of(0xdf, 0x149, 0x1f0, 0x390, 0x3b0, 0x587).forEach(MAY_LENGTHEN::set);
    MAY_LENGTHEN.set(0x1e96, 0x1e9b);
    MAY_LENGTHEN.set(0x1f50, 0x2000);
    MAY_LENGTHEN.set(0xfb00, 0xfb18);
  }

  /** How tests read a text. */
  @Internal
  public enum Kind {
    ORDINARY,
    /** Running text, which senders wrap where they like. */
    PROSE,
    /** Holds base64, in which a short match is chance. */
    ENCODED,
    /** Compared only as it is. */
    VERBATIM
  }

  private static final int SHORTEST_MATCH_IN_BASE64 = 12;

  private final String value;
  private final Kind kind;
  private @Nullable Text seen;
  private @Nullable String composed;
  private @Nullable String folded;

  private Text(String value, Kind kind) {
    this.value = value;
    this.kind = kind;
  }

  public static Text of(String value) {
    return new Text(value, Kind.ORDINARY);
  }

  @Internal
  public static Text of(String value, Kind kind) {
    return new Text(value, kind);
  }

  public static Text of(long number) {
    return of(Long.toString(number));
  }

  public String value() {
    return value;
  }

  @Internal
  public Kind kind() {
    return kind;
  }

  /** Whether a match of so many characters in this text means anything. */
  @Internal
  public boolean countsMatchOf(int characters) {
    return kind != Kind.ENCODED || characters >= SHORTEST_MATCH_IN_BASE64;
  }

  /** {@linkplain Seen As its reader sees it}, which is this very object if nothing differs. */
  @Internal
  public Text seen() {
    Text result = seen;
    if (result == null) {
      String text =
          kind == Kind.VERBATIM
              ? value
              : kind == Kind.ORDINARY ? Seen.text(value) : Seen.prose(value);
      result = text.equals(value) ? this : new Text(text, kind);
      seen = result;
    }
    return result;
  }

  @Internal
  @SuppressWarnings("ReferenceEquality") // seen() promises this very object.
  public boolean differsAsSeen() {
    return seen() != this;
  }

  /** With accents composed (NFC). */
  public String composed() {
    String result = composed;
    if (result == null) {
      result = isAscii(value) ? value : compose(value);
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
    if (!MAY_LENGTHEN.get(lower)) {
      out.appendCodePoint(Character.toLowerCase(Character.toUpperCase(lower)));
      return;
    }
    String upper = Character.toString(lower).toUpperCase(Locale.ROOT);
    upper.codePoints().map(Character::toLowerCase).forEach(out::appendCodePoint);
  }

  /**
   * Normalising takes quadratic time in a run of marks, so a run that no language has is cut up.
   */
  private static String compose(String text) {
    StringBuilder out = new StringBuilder();
    int start = 0;
    int marks = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      marks = isMark(text.codePointAt(i)) ? marks + 1 : 0;
      if (marks > LONGEST_RUN_OF_MARKS) {
        out.append(Normalizer.normalize(text.substring(start, i), Normalizer.Form.NFC));
        start = i;
        marks = 1;
      }
    }
    String rest = Normalizer.normalize(text.substring(start), Normalizer.Form.NFC);
    return start == 0 ? rest : out.append(rest).toString();
  }

  private static boolean isMark(int codePoint) {
    int type = Character.getType(codePoint);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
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
