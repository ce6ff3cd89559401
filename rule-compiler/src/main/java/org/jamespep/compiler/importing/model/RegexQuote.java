package org.jamespep.compiler.importing.model;

import java.util.stream.Collectors;
import org.jamespep.Internal;

/**
 * Writes text into a regular expression that people will read and edit. {@code Pcre.quote} is for
 * the engine's eyes alone.
 */
@Internal
public final class RegexQuote {
  private RegexQuote() {}

  /** For use outside a class. */
  public static String of(String text) {
    return text.codePoints()
        .mapToObj(each -> of(each, "\\^$.|?*+()[{"))
        .collect(Collectors.joining());
  }

  /** With a backslash if it is one of the special characters. */
  public static String of(int character, String special) {
    if (character < ' ') {
      return character == '\r' ? "\\r" : character == '\n' ? "\\n" : "\\x%02x".formatted(character);
    }
    return (special.indexOf(character) < 0 ? "" : "\\") + Character.toString(character);
  }
}
