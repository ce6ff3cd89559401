package org.jamespep.editor.settings;

import java.util.Map;
import java.util.Optional;
import org.jamespep.Internal;

/** The comments that the wizard writes above its rules, by which the settings know them. */
@Internal
public final class WizardHeadings {
  public static final String BLOCK = "# Block a sender";
  public static final String ALLOW = "# Always let a sender through";
  public static final String COPY = "# Forward, and keep a copy";
  public static final String FORWARD = "# Forward, and keep no copy";
  public static final String VACATION =
      "# Vacation: answer mail to me that I keep, once a week for each sender";
  static final String OLD_VACATION =
      "# Vacation: answer mail that gets this far, once for each sender, and never a list";

  private static final String SPAM = "# File spam in the folder Spam (level: ";
  private static final Map<String, Place> PLACES =
      Map.of(
          BLOCK, Place.BLOCKED,
          ALLOW, Place.ALLOWED,
          COPY, Place.FORWARDING,
          FORWARD, Place.FORWARDING,
          VACATION, Place.VACATION,
          OLD_VACATION, Place.VACATION);

  private WizardHeadings() {}

  public static String of(SpamLevel level) {
    return SPAM + level.id() + ")";
  }

  static Optional<Place> placeOf(String line) {
    return line.startsWith(SPAM) ? Optional.of(Place.SPAM) : Optional.ofNullable(PLACES.get(line));
  }
}
