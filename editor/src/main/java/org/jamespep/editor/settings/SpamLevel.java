package org.jamespep.editor.settings;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.Internal;

/** How much is taken for spam. Each level has the lines of the one before, and more. */
@Internal
public enum SpamLevel {
  OFF(0),
  LOW(1),
  MEDIUM(3),
  HIGH(4);

  private static final List<String> LINES =
      List.of(
          "include common",
          "include spam1",
          "include spam2",
          "folder if SpamPoints > 5 to \"Spam\"");

  private final int lineCount;

  SpamLevel(int lineCount) {
    this.lineCount = lineCount;
  }

  public static Optional<SpamLevel> named(String id) {
    return Stream.of(values()).filter(level -> level.id().equals(id)).findFirst();
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<String> lines() {
    return LINES.subList(0, lineCount);
  }
}
