package org.jamespep.mailets.compose;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Base64;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import javax.mail.internet.MimeUtility;
import org.jamespep.matchers.text.Template;

/** Writes any text as the value of one header, so that a reader gets that text back. */
public final class HeaderText {
  private static final int LONGEST_WORD = 900;

  /** Makes encoded words of 64 characters at most, and 68 when the last character is long. */
  private static final int BYTES_PER_WORD = 39;

  /** Folding cannot break such a run, so the text is taken as one word and encoded if too long. */
  private static final Pattern LONG_GAP = Pattern.compile("[ \\t]{64}");

  private HeaderText() {}

  /** Only the words that need it are encoded, so an address after a name stays an address. */
  public static String encode(String name, String text) {
    StringJoiner value = new StringJoiner(" ");
    StringJoiner awkward = new StringJoiner(" ");
    String line = Template.oneLine(text).strip();
    for (String word : LONG_GAP.matcher(line).find() ? new String[] {line} : line.split(" ", -1)) {
      if (needsEncoding(word) || (word.isBlank() && awkward.length() > 0)) {
        awkward.add(word);
      } else {
        addEncoded(awkward.toString(), value);
        awkward = new StringJoiner(" ");
        value.add(word);
      }
    }
    addEncoded(awkward.toString(), value);
    return MimeUtility.fold(name.length() + 2, value.toString());
  }

  /** All of the text as encoded words, as a display name needs. */
  static String encodedWords(String text) {
    StringJoiner words = new StringJoiner(" ");
    addEncoded(text, words);
    return words.toString();
  }

  private static boolean needsEncoding(String word) {
    return word.length() > LONGEST_WORD
        || word.contains("=?")
        || word.chars()
            .anyMatch(character -> character > '~' || (character < ' ' && character != '\t'));
  }

  private static void addEncoded(String text, StringJoiner value) {
    byte[] bytes = text.getBytes(UTF_8);
    int start = 0;
    while (start < bytes.length) {
      int end = Math.min(bytes.length, start + BYTES_PER_WORD);
      while (end < bytes.length && (bytes[end] & 0xc0) == 0x80) {
        end++;
      }
      value.add(
          "=?UTF-8?B?"
              + Base64.getEncoder().encodeToString(Arrays.copyOfRange(bytes, start, end))
              + "?=");
      start = end;
    }
  }
}
