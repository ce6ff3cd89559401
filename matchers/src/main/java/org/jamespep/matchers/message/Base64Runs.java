package org.jamespep.matchers.message;

import java.util.ArrayList;
import java.util.List;
import org.jamespep.Internal;
import org.jamespep.matchers.text.Text;

/** Sets base64 apart from the text around it, since any short word turns up in it by chance. */
@Internal
public final class Base64Runs {
  /** Encoders write lines of 64 to 76 characters, and no word is as long. */
  private static final int FULL_LINE = 60;

  private static final int SHORTEST_LONE_RUN = 20;

  private Base64Runs() {}

  /** Each text, or for one with lines of base64, the rest of it and then the whole as encoded. */
  public static List<Text> apartInBody(List<Text> texts) {
    return apart(texts, "\r\n", Text.Kind.PROSE);
  }

  /** The same for the words of headers, such as signatures. */
  public static List<Text> apartInHeaders(List<Text> texts) {
    return apart(texts, " \t;", Text.Kind.ORDINARY);
  }

  private static List<Text> apart(List<Text> texts, String separators, Text.Kind kind) {
    List<Text> all = new ArrayList<>();
    for (Text text : texts) {
      String rest = without(text.value(), separators);
      if (rest.length() == text.value().length()) {
        all.add(text.kind() == kind ? text : Text.of(rest, kind));
      } else {
        all.add(Text.of(rest, kind));
        all.add(Text.of(text.value(), Text.Kind.ENCODED));
      }
    }
    return all;
  }

  private static String without(String text, String separators) {
    StringBuilder rest = new StringBuilder();
    int copied = 0;
    boolean afterFullLine = false;
    for (int start = 0; start < text.length(); ) {
      int end = next(text, start, separators, true);
      int following = next(text, end, separators, false);
      Run run = Run.of(text, start, end);
      boolean isLastLine =
          afterFullLine && run.fits() && (run.length() % 4 == 0 || end == text.length());
      boolean isCutLine =
          start == 0
              && run.fits()
              && Run.of(text, following, next(text, following, separators, true)).isFullLine();
      if (run.isFullLine() || run.isMixed() || isLastLine || isCutLine) {
        rest.append(text, copied, start);
        copied = end;
      }
      // A blank line ends the base64.
      afterFullLine = run.isFullLine() && following - end <= (text.startsWith("\r", end) ? 2 : 1);
      start = following;
    }
    return copied == 0 ? text : rest.append(text, copied, text.length()).toString();
  }

  private static int next(String text, int from, String separators, boolean separator) {
    int at = from;
    while (at < text.length() && (separators.indexOf(text.charAt(at)) >= 0) != separator) {
      at++;
    }
    return at;
  }

  /** A line or a word. It {@code fits} if it has only the characters of base64. */
  private record Run(int length, boolean fits, boolean upper, boolean lower, boolean other) {
    private static final Run TEXT = new Run(0, false, false, false, false);

    static Run of(String text, int start, int end) {
      boolean upper = false;
      boolean lower = false;
      boolean other = false;
      for (int i = start; i < end; i++) {
        char c = text.charAt(i);
        // An equals sign pads the end, or follows a signature's tag.
        boolean pads = c == '=' && (i >= end - 2 || i < start + 3);
        if (c >= 'A' && c <= 'Z') {
          upper = true;
        } else if (c >= 'a' && c <= 'z') {
          lower = true;
        } else if ((c >= '0' && c <= '9') || c == '+' || c == '/' || pads) {
          other = true;
        } else {
          return TEXT;
        }
      }
      return new Run(end - start, end > start, upper, lower, other);
    }

    boolean isFullLine() {
      return length >= FULL_LINE && upper;
    }

    boolean isMixed() {
      return length >= SHORTEST_LONE_RUN && upper && lower && other;
    }
  }
}
