package org.jamespep.matchers.scan;

import java.util.List;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Scope;

/** The verdict of a scanner that the operator runs, in James or on a trusted relay. */
@Internal
public final class SpamFlag {
  private static final List<String> HEADERS = List.of("x-spam-flag", "x-spam-status", "x-spam");
  private static final Pattern YES = Pattern.compile("(?i)(?:yes|true)\\b");

  private SpamFlag() {}

  public static boolean isOn(Scope scope) throws CannotTell {
    // Whoever is believed about the score is believed about the flag.
    if (scope.arrival().verdicts().believed().contains("x-spam-score")) {
      for (String name : HEADERS) {
        if (scope.message().headers(name).stream().anyMatch(each -> saysYes(each.text().value()))) {
          return true;
        }
      }
    }
    return JamesScore.isSpam(scope);
  }

  static boolean saysYes(String verdict) {
    return YES.matcher(verdict).lookingAt();
  }
}
