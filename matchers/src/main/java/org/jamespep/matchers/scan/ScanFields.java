package org.jamespep.matchers.scan;

import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.field.Field;
import org.jamespep.matchers.field.Form;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;

/** The special values that come from scanners. */
public final class ScanFields {
  private ScanFields() {}

  public static List<Text> sascore(Scope scope, Form form) throws CannotTell {
    Optional<String> score = JamesScore.of(scope);
    if (score.isEmpty()) {
      score = scope.message().header("x-spam-score").map(Header::text).map(Text::value);
    }
    Optional<Scanners> scanners = scope.site().scanners();
    if (score.isEmpty() && scanners.isPresent()) {
      score = scanners.get().spamScore(scope.arrival());
    }
    return values(score);
  }

  public static List<Text> razor(Scope scope, Form form) throws CannotTell {
    Optional<Scanners> scanners = scope.site().scanners();
    return scanners.isEmpty()
        ? List.of()
        : values(scanners.get().listedByRazor(scope.arrival()).map(is -> is ? "yes" : "no"));
  }

  /** The count for one checksum: {@code body}, {@code fuz1} or {@code fuz2}. */
  public static Field dcc(String checksum) {
    return (scope, form) -> {
      Optional<Scanners> scanners = scope.site().scanners();
      return scanners.isEmpty()
          ? List.of()
          : values(
              scanners.get().dccCounts(scope.arrival()).map(all -> all.byChecksum().get(checksum)));
    };
  }

  private static List<Text> values(Optional<?> value) {
    return value.stream().map(Object::toString).map(Text::of).toList();
  }
}
