package org.jamespep.matchers.smtp;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.regex.Pcre;
import org.jspecify.annotations.Nullable;

/**
 * {@code regexp:"…"}, {@code eregexp:"…"} and {@code eregexpi:"…"}. Its groups go to the action.
 */
public final class SmtpRegex extends SmtpMatcher {
  private static final Pattern KIND = Pattern.compile("(?i)(?:regexp|eregexpi?):");

  private @Nullable Pcre pattern;
  private @Nullable WrittenRegex written;

  @Override
  protected void read(RuleText text) throws BadSyntax {
    String kind =
        text.take(KIND)
            .orElseThrow(
                () -> text.expected("a condition: \"text\", regexp:, eregexp:, eregexpi: or IF"))
            .toLowerCase(Locale.ROOT);
    int start = text.offset();
    String source = text.string();
    try {
      written = new WrittenRegex(source, kind.startsWith("e"), kind.endsWith("i:"), start);
      pattern = written.compile();
    } catch (BadSyntax e) {
      throw new BadSyntax("bad regular expression: " + e.reason(), start);
    }
  }

  /** Why the pattern probably matches more than its writer meant, and where it starts. */
  @Internal
  public Optional<BadSyntax> doubt() {
    // With NOT, a run such as [a-z]+ is a sound way to ask for a text with none of them.
    return isNegated() ? Optional.empty() : Objects.requireNonNull(written).missingAnchors();
  }

  @Override
  protected boolean holds(SmtpScope scope) throws CannotTell {
    Optional<List<String>> groups =
        Objects.requireNonNull(pattern).find(scope.timeline().text(), scope.budget());
    groups.ifPresent(scope::capture);
    return groups.isPresent();
  }
}
