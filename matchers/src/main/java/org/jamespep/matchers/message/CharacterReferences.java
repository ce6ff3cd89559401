package org.jamespep.matchers.message;

import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jsoup.nodes.Entities;

/** Decodes character references by jsoup's table. Its own decoder is slow on each that is none. */
@Internal
public final class CharacterReferences {
  private static final Pattern REFERENCE =
      Pattern.compile("&(?:#(\\d++)|#[xX](\\p{XDigit}++)|([A-Za-z][A-Za-z0-9]++))(;?)");
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** Of the names that need no semicolon. */
  private static final int LONGEST_OLD_NAME = 6;

  private CharacterReferences() {}

  public static String decode(String text, boolean inAttribute) {
    if (text.indexOf('&') < 0) {
      return text;
    }
    StringBuilder decoded = new StringBuilder(text.length());
    int done = 0;
    for (Matcher found = REFERENCE.matcher(text); found.find(); done = found.end()) {
      decoded.append(text, done, found.start());
      if (found.group(3) != null) {
        decoded.append(named(found, inAttribute, text.startsWith("=", found.end())));
      } else {
        decoded.append(
            found.group(1) != null ? numbered(found.group(1), 10) : numbered(found.group(2), 16));
      }
    }
    return decoded.append(text, done, text.length()).toString();
  }

  private static String named(Matcher found, boolean inAttribute, boolean beforeEquals) {
    String name = found.group(3);
    boolean closed = !found.group(4).isEmpty();
    if (closed ? Entities.isNamedEntity(name) : Entities.isBaseNamedEntity(name)) {
      // In an address, "&copy=1" is a parameter.
      return !closed && inAttribute && beforeEquals ? found.group() : Entities.getByName(name);
    }
    for (int end = Math.min(name.length() - 1, LONGEST_OLD_NAME); end > 1 && !inAttribute; end--) {
      if (Entities.isBaseNamedEntity(name.substring(0, end))) {
        return Entities.getByName(name.substring(0, end)) + found.group().substring(end + 1);
      }
    }
    return found.group();
  }

  private static String numbered(String digits, int radix) {
    int code = 0;
    for (int i = 0; i < digits.length() && code <= Character.MAX_CODE_POINT; i++) {
      code = code * radix + Character.digit(digits.charAt(i), radix);
    }
    if (code == 0 || code > Character.MAX_CODE_POINT || (code >= 0xd800 && code <= 0xdfff)) {
      return "\uFFFD";
    }
    return code >= 0x80 && code < 0xa0
        ? new String(new byte[] {(byte) code}, WINDOWS)
        : Character.toString(code);
  }
}
