package org.jamespep.matchers.field;

import java.util.List;
import java.util.regex.Pattern;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;

/** The special values that gather many headers. */
final class HeaderValues {
  private static final Pattern NAMES_RECIPIENTS =
      Pattern.compile(
          "(?:original-)?(?:resent-)?(?:to|b?cc)|(?:x-envelope|apparently|apparently-resent)-to");

  private HeaderValues() {}

  static List<Text> addressees(Scope scope, Form form) throws CannotTell {
    return form.of(
        scope.headers().stream()
            .filter(header -> NAMES_RECIPIENTS.matcher(header.key()).matches())
            .toList());
  }

  static List<Text> lines(Scope scope, Form form) throws CannotTell {
    return scope.headers().stream()
        .map(header -> Text.of(header.name() + ": " + header.raw().value(), Text.Kind.VERBATIM))
        .toList();
  }
}
