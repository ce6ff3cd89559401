package org.jamespep.james.importing;

import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.compiler.importing.Format;

/** Where a filter comes from. */
@Internal
public sealed interface Origin {
  /** A filter that James keeps, and runs before PEP. */
  enum InJames implements Origin {
    SIEVE("james-sieve"),
    JMAP("jmap");

    private final String word;

    InJames(String word) {
      this.word = word;
    }

    public String word() {
      return word;
    }

    public static Optional<InJames> named(String word) {
      return Stream.of(values()).filter(each -> each.word.equals(word)).findFirst();
    }
  }

  /**
   * A file or a pasted text.
   *
   * @param name empty if it has none
   * @param format empty to go by the text
   */
  record Given(String name, String text, Optional<Format> format) implements Origin {}
}
