package org.jamespep.compiler.lint;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads the text that somebody has written where an address belongs. */
final class AddressText {
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?<![^\\s<>(),;:\"|])[^\\s<>(),;:\"|@]++@[^\\s<>(),;:\"|@]*[^\\s<>(),;:\"|@.]");
  private static final Pattern BETWEEN = Pattern.compile("(?i)\\s++or\\s++|[\\s,;|]++");

  /** Programs do send mail under the names that are left out. */
  private static final Pattern NAME =
      Pattern.compile("(?i)(?!(?:mailer-daemon|postmaster|root)$)\\p{L}[\\p{L}\\d .'’_-]++");

  private AddressText() {}

  /** The only address, if there is more around it than wildcards or the usual name and brackets. */
  static Optional<String> amidOtherText(String text) {
    List<String> found = ADDRESS.matcher(text).results().map(MatchResult::group).toList();
    if (found.size() != 1 || text.endsWith(">") || text.contains("@[")) {
      return Optional.empty();
    }
    String rest = text.replace(found.get(0), "");
    return rest.isEmpty() || rest.contains("*") || text.matches(".*<[^>]*+")
        ? Optional.empty()
        : Optional.of(found.get(0));
  }

  /** The addresses, if the text is a row of several and nothing else. */
  static List<String> several(String text) {
    List<String> pieces = BETWEEN.splitAsStream(text).toList();
    return pieces.size() > 1 && pieces.stream().allMatch(ADDRESS.asMatchPredicate())
        ? pieces
        : List.of();
  }

  static boolean isOnlyAName(String text) {
    return NAME.matcher(text).matches();
  }
}
