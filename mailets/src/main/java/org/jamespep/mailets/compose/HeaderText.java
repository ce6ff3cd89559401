package org.jamespep.mailets.compose;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.StringJoiner;
import java.util.regex.Pattern;
import javax.mail.internet.MimeUtility;
import org.apache.james.mime4j.codec.EncoderUtil;
import org.jamespep.matchers.text.Template;

/**
 * Writes any text as the value of one header, so that a reader gets that text back.
 *
 * <p>Mime4J makes the encoded words, but does not choose them. It would leave {@code =?} as it is,
 * for a reader to decode, and would encode a whole value for the sake of one word, which hides an
 * address or a message id of more than 77 characters.
 */
public final class HeaderText {
  private static final int MAX_WORD_CHARS = 900;

  /** Mime4J shortens the first encoded word by this much at most, to leave room for the name. */
  private static final int MAX_NAME_ROOM = 30;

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
        addEncoded(name, awkward, value);
        awkward = new StringJoiner(" ");
        value.add(word);
      }
    }
    addEncoded(name, awkward, value);
    return fold(name, value.toString());
  }

  /** Mime4J's own folding makes a line of only white space out of two spaces between long words. */
  static String fold(String name, String value) {
    return MimeUtility.fold(name.length() + 2, value);
  }

  /** All of the text as encoded words, in the value of the named header. */
  static String encodedWords(String name, String text) {
    int used = Math.min(name.length() + 2, MAX_NAME_ROOM);
    return EncoderUtil.encodeEncodedWord(
        text, EncoderUtil.Usage.WORD_ENTITY, used, UTF_8, EncoderUtil.Encoding.B);
  }

  static boolean needsEncoding(String word) {
    return word.length() > MAX_WORD_CHARS
        || word.contains("=?")
        || word.chars()
            .anyMatch(character -> character > '~' || (character < ' ' && character != '\t'));
  }

  private static void addEncoded(String name, StringJoiner words, StringJoiner value) {
    if (words.length() > 0) {
      value.add(encodedWords(name, words.toString()));
    }
  }
}
