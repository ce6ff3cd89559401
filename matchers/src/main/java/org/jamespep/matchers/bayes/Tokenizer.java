package org.jamespep.matchers.bayes;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.Html;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.text.Text;

/** Cuts a message into tokens. A change here needs a new {@link Format#VERSION}. */
final class Tokenizer {
  private static final int MOST_TOKENS = 3000;
  private static final int MOST_TEXT_CHARS = 64 << 10;
  private static final int MOST_HEADER_CHARS = 400;
  private static final int MOST_PARTS = 20;
  private static final int LONGEST_WORD = 24;

  /**
   * Only what the author's program writes. Verdicts, routes, dates and recipients tell how mail was
   * collected, and a filter that learnt them would fail on the next day's mail.
   */
  private static final List<String> HEADERS =
      List.of(
          "subject",
          "from",
          "reply-to",
          "x-mailer",
          "user-agent",
          "organization",
          "x-priority",
          "content-transfer-encoding");

  private static final List<String> HEADERS_BY_PRESENCE =
      List.of("in-reply-to", "references", "cc");

  private static final String UNSPACED = "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}";
  private static final Pattern WORD =
      Pattern.compile("[\\p{L}\\p{N}$€£][\\p{L}\\p{M}\\p{N}$€£%'!-]*+");
  private static final Pattern UNSPACED_LETTER = Pattern.compile("[" + UNSPACED + "]");
  private static final Pattern LINK = Pattern.compile("(?i)https?://([\\w.-]{1,100})");
  private static final Pattern DIGIT = Pattern.compile("\\d");

  private final Set<String> tokens = new HashSet<>();

  private Tokenizer() {}

  static Set<String> read(MessageView message) throws CannotTell {
    Tokenizer tokenizer = new Tokenizer();
    tokenizer.headers(message);
    tokenizer.parts(message.parts());
    return tokenizer.tokens;
  }

  static boolean readsHeader(String lowerCaseName) {
    return HEADERS.contains(lowerCaseName) || HEADERS_BY_PRESENCE.contains(lowerCaseName);
  }

  private void headers(MessageView message) throws CannotTell {
    for (String name : HEADERS) {
      message.header(name).ifPresent(header -> words(name + ":", start(header)));
    }
    for (String name : HEADERS_BY_PRESENCE) {
      message.header(name).ifPresent(header -> add("has:" + name));
    }
  }

  private static String start(Header header) {
    String text = header.text().value();
    return text.substring(0, Math.min(text.length(), MOST_HEADER_CHARS));
  }

  private void parts(List<Part> parts) throws CannotTell {
    int room = MOST_TEXT_CHARS;
    for (Part part : parts.subList(0, Math.min(parts.size(), MOST_PARTS))) {
      add("type:" + part.mimeType());
      part.filename()
          .ifPresent(name -> add("file:" + Text.fold(name.substring(name.lastIndexOf('.') + 1))));
      if (part.isText() && room > 0) {
        String text = part.text(room);
        room -= text.length();
        links(text);
        words("", part.isHtml() ? Html.toText(text) : text);
      }
    }
  }

  private void links(String text) {
    for (Matcher link = LINK.matcher(text); link.find(); ) {
      String host = Text.fold(link.group(1));
      add("link:" + (host.matches("[\\d.]+") ? "by number" : host));
    }
  }

  private void words(String prefix, String text) {
    for (Matcher found = WORD.matcher(text); tokens.size() < MOST_TOKENS && found.find(); ) {
      String written = found.group();
      String word = Text.fold(written);
      if (!Text.isAscii(word) && UNSPACED_LETTER.matcher(word).find()) {
        letterPairs(prefix, word);
      } else if (word.length() <= LONGEST_WORD) {
        // The shape of a number says something; its value is mostly a date.
        word = DIGIT.matcher(word).replaceAll("9");
        add(prefix + word);
        if (written.length() > 2 && written.chars().allMatch(Character::isUpperCase)) {
          add(prefix + "capitals:" + word);
        }
      }
    }
  }

  /** For scripts that put no spaces between words. */
  private void letterPairs(String prefix, String run) {
    int[] letters = run.codePoints().toArray();
    for (int i = 0; i < letters.length; i++) {
      add(prefix + new String(letters, i, Math.min(2, letters.length - i)));
    }
  }

  private void add(String token) {
    if (tokens.size() < MOST_TOKENS) {
      tokens.add(token);
    }
  }
}
