package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Decodes RFC 2047 words. The bytes of neighbouring words are joined first, because real senders
 * split characters between two. Mime4J's decoder drops a word whose base64 is broken, and loses the
 * Windows-1252 characters, such as the euro sign, that senders label as ISO-8859-1.
 */
public final class EncodedWords {
  private static final Pattern WORD =
      Pattern.compile("=\\?([^?*\\s]++)(?:\\*[^?\\s]*+)?\\?([BbQq])\\?([^?]*+)\\?=");

  private EncodedWords() {}

  /** A word with an unknown charset or a broken encoding stays as written. */
  public static String decode(String text) {
    return decode(text, false);
  }

  /** Takes one char per byte, so that a raw 8-bit byte in a word is read in that word's charset. */
  static String decodeBytes(String bytes) {
    return decode(bytes, true);
  }

  private static String decode(String text, boolean isBytes) {
    UnaryOperator<String> outside = isBytes ? Charsets::unlabelled : UnaryOperator.identity();
    if (!text.contains("=?")) {
      return outside.apply(text);
    }
    StringBuilder out = new StringBuilder(text.length());
    ByteArrayOutputStream run = new ByteArrayOutputStream();
    Charset runCharset = UTF_8;
    int done = 0;
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      Charset charset = Charsets.named(word.group(1)).orElse(null);
      if (charset == null) {
        continue;
      }
      Charset written =
          isBytes
              ? ISO_8859_1
              : Text.isAscii(word.group(3)) || !charset.canEncode() ? UTF_8 : charset;
      byte[] bytes =
          word.group(2).equalsIgnoreCase("B")
              ? base64(word.group(3))
              : unescape(word.group(3).replace('_', ' ').getBytes(written), '=');
      if (bytes == null) {
        continue;
      }
      String gap = text.substring(done, word.start());
      boolean adjacent = done > 0 && gap.isBlank();
      if (!adjacent || !charset.equals(runCharset)) {
        flush(run, runCharset, out);
      }
      if (!adjacent) {
        out.append(outside.apply(gap));
      }
      run.writeBytes(bytes);
      runCharset = charset;
      done = word.end();
    }
    flush(run, runCharset, out);
    return out.append(outside.apply(text.substring(done))).toString();
  }

  /** The index after the encoded word at {@code start}, or {@code start} if there is none. */
  static int endOfWord(String text, int start) {
    Matcher word = WORD.matcher(text).region(start, text.length());
    return word.lookingAt() ? word.end() : start;
  }

  private static void flush(ByteArrayOutputStream run, Charset charset, StringBuilder out) {
    out.append(Charsets.decode(run.toByteArray(), charset).replace("\uFEFF", ""));
    run.reset();
  }

  private static byte @Nullable [] base64(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == '=') {
      end--;
    }
    try {
      return Base64.getDecoder().decode(text.substring(0, end).replace(" ", ""));
    } catch (IllegalArgumentException notBase64) {
      return null;
    }
  }

  /** Replaces {@code mark} and two hex digits by that byte. Any other {@code mark} stays. */
  static byte[] unescape(byte[] text, char mark) {
    byte[] out = new byte[text.length];
    int count = 0;
    int i = 0;
    while (i < text.length) {
      if (text[i] == mark
          && i + 2 < text.length
          && HexFormat.isHexDigit(text[i + 1])
          && HexFormat.isHexDigit(text[i + 2])) {
        out[count++] =
            (byte) (HexFormat.fromHexDigit(text[i + 1]) * 16 + HexFormat.fromHexDigit(text[i + 2]));
        i += 3;
      } else {
        out[count++] = text[i++];
      }
    }
    return Arrays.copyOf(out, count);
  }
}
