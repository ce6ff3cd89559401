package org.jamespep.matchers.regex;

import java.util.Locale;

/** Thrown by a {@link CharSet} whose answer would need newer Unicode tables than the JDK has. */
final class UnknownCharacter extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnknownCharacter(int codePoint) {
    super(
        String.format(
            Locale.ROOT, "this Java does not know the Unicode properties of U+%04X", codePoint),
        null,
        false,
        false);
  }
}
