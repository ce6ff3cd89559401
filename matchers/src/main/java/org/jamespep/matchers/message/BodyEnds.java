package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jamespep.matchers.text.Text;

/** The undecoded beginning and end of a body. */
final class BodyEnds {
  private static final int BYTES = 4096;
  private static final int LINES = 16;
  private static final int LINE_BYTES = 65536;

  // What is left of a UTF-8 character that was cut in two would read as Windows-1252.
  private static final Pattern CUT_AT_END =
      Pattern.compile(
          "(?:[\\xC2-\\xF4]|[\\xE0-\\xF4][\\x80-\\xBF]|[\\xF0-\\xF4][\\x80-\\xBF]{2})\\z");
  private static final Pattern CUT_AT_START = Pattern.compile("\\A[\\x80-\\xBF]{1,3}");

  private BodyEnds() {}

  static Text top(InputStream body) throws IOException {
    String bytes = new String(body.readNBytes(BYTES), ISO_8859_1);
    boolean cut = (body.read() & 0xC0) == 0x80;
    return Text.of(Charsets.guess(cut ? CUT_AT_END.matcher(bytes).replaceFirst("") : bytes));
  }

  static Text bottom(InputStream body) throws IOException {
    byte[] window = new byte[4 * BYTES];
    int length = body.readNBytes(window, 0, window.length);
    boolean cut = length > BYTES;
    while (length == window.length) {
      System.arraycopy(window, length - BYTES, window, 0, BYTES);
      length = BYTES + body.readNBytes(window, BYTES, window.length - BYTES);
    }
    int count = Math.min(length, BYTES);
    String bytes = new String(window, length - count, count, ISO_8859_1);
    return Text.of(Charsets.guess(cut ? CUT_AT_START.matcher(bytes).replaceFirst("") : bytes));
  }

  static List<Text> firstAndLastLines(InputStream body) throws IOException {
    List<String> first = new ArrayList<>();
    Deque<String> last = new ArrayDeque<>();
    for (Lines lines = new Lines(body); lines.next(LINE_BYTES); ) {
      (first.size() < LINES ? first : last).add(lines.text());
      if (last.size() > LINES) {
        last.remove();
      }
    }
    first.addAll(last);
    return first.stream().map(Charsets::guess).map(Text::of).toList();
  }
}
