package org.jamespep.compiler.lint;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.Matches;
import org.jamespep.matchers.ValueSyntax;

/** Says as a regex, for a suggestion, what another test says. */
final class AsRegex {
  private static final Pattern SPECIAL = Pattern.compile("[.^$*+?()\\[\\]|]");

  /** These would need escapes of the rule's as well as the regex's. */
  private static final Pattern AWKWARD = Pattern.compile("[\"{}\\\\]");

  private AsRegex() {}

  /** What matches at the start of each value that would pass the test with this text. */
  static Optional<String> fromStart(FieldTest test, String text) {
    if (test.valueSyntax() == ValueSyntax.REGEX) {
      return Optional.of(".*(?:" + test.value().source() + ")");
    }
    return body(test, text)
        .map(body -> (isInner(test) ? ".*" : "") + body + (Tests.comparesWhole(test) ? "$" : ""));
  }

  /** What finds the values that would pass the test with any of these texts. */
  static Optional<String> anyOf(FieldTest test, List<String> texts) {
    List<String> bodies = texts.stream().flatMap(text -> body(test, text).stream()).toList();
    String any = String.join("|", bodies);
    return bodies.size() < texts.size()
        ? Optional.empty()
        : Optional.of(
            isInner(test) ? any : "^(" + any + ")" + (Tests.comparesWhole(test) ? "$" : ""));
  }

  private static Optional<String> body(FieldTest test, String text) {
    if (!Tests.comparesText(test) || AWKWARD.matcher(text).find()) {
      return Optional.empty();
    }
    String quoted = SPECIAL.matcher(text).replaceAll("\\\\$0");
    return Optional.of(
        test instanceof Matches
            ? quoted.replace("\\*", ".*").replace("\\?", ".").replace("#", "\\d+")
            : quoted);
  }

  private static boolean isInner(FieldTest test) {
    return test.valueSyntax() == ValueSyntax.INNER_TEXT;
  }
}
