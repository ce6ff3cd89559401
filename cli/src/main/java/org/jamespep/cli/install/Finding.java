package org.jamespep.cli.install;

import java.util.Locale;
import org.jamespep.Internal;

/**
 * Something that {@code pep doctor} has found.
 *
 * @param place a file, with its line where there is one, or an address
 */
@Internal
public record Finding(Level level, String place, String text, String remedy) {
  /** How much it matters. */
  public enum Level {
    /** Mail would not be filtered, or James would not start. */
    ERROR,
    /** Mail is filtered, but something would go wrong. */
    WARNING,
    /** An optional piece is missing, or something could not be checked. */
    NOTE
  }

  static final String INSTALL = "Run pep install.";
  static final String INSTALL_ALL = "pep install --all adds it.";

  static Finding error(String place, String text, String remedy) {
    return new Finding(Level.ERROR, place, text, remedy);
  }

  static Finding warning(String place, String text, String remedy) {
    return new Finding(Level.WARNING, place, text, remedy);
  }

  static Finding note(String place, String text, String remedy) {
    return new Finding(Level.NOTE, place, text, remedy);
  }

  @Override
  public String toString() {
    return place + ": " + level.name().toLowerCase(Locale.ROOT) + ": " + text + "\n    " + remedy;
  }
}
