package org.jamespep.editor.settings;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.SettingMarks;

/**
 * The blocks that settings write, in their order. Those above the user's own rules stop no mail
 * that is wanted, and those below meet only the mail that those rules have left.
 */
enum Place {
  BLOCKED(Topic.BLOCKED, true),
  VACATION(Topic.VACATION, true),
  FORWARDING(Topic.FORWARDING, true),
  ALLOWED(Topic.ALLOWED, false),
  SPAM(Topic.SPAM, false),
  SCREENING(Topic.SCREENING, false),
  NO_COPY(Topic.FORWARDING, false);

  static final String END = SettingMarks.END;

  final Topic topic;
  final boolean isAbove;
  final String heading;

  Place(Topic topic, boolean isAbove) {
    this.topic = topic;
    this.isAbove = isAbove;
    this.heading =
        (isAbove ? SettingMarks.EARLIER : SettingMarks.LATER)
            + topic.title().toLowerCase(Locale.ROOT);
  }

  static Optional<Place> headed(String line) {
    return Stream.of(values()).filter(place -> place.heading.equals(line)).findFirst();
  }
}
