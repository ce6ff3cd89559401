package org.jamespep.matchers.smtp;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.regex.Pcre;
import org.jamespep.matchers.text.Text;

/**
 * A regular expression as a rule gives it.
 *
 * @param offset where its string starts in the line
 */
record WrittenRegex(String source, boolean extended, boolean ignoreCase, int offset) {
  private static final List<String> ORDINARY_TEXTS = List.of("Hello there", "Lunch at 12?");
  private static final Pattern REPEATED_SET =
      Pattern.compile("(?:[\\])]|\\\\[dw])(?:[+*]|\\\\?\\{[01],)");
  private static final Pattern OUTER_ANCHORS = Pattern.compile("^\\^|(?<!\\\\)\\$$");
  private static final Duration TRIAL_TIME = Duration.ofSeconds(1);

  Pcre compile() throws BadSyntax {
    return PosixPattern.compile(source, extended, ignoreCase);
  }

  /**
   * Finds a run such as {@code [A-Z]+}, which reads as "all capitals" but is content with one. The
   * proof is an ordinary text that it matches, and would not match with anchors.
   */
  Optional<BadSyntax> missingAnchors() {
    if (!REPEATED_SET.matcher(source).find()) {
      return Optional.empty();
    }
    String bare = OUTER_ANCHORS.matcher(source).replaceAll("");
    String anchored = extended && bare.contains("|") ? "^(" + bare + ")$" : "^" + bare + "$";
    try {
      Pcre loose = compile();
      Pcre whole = PosixPattern.compile(anchored, extended, ignoreCase);
      Budget budget = new Budget(TRIAL_TIME);
      for (String text : ORDINARY_TEXTS) {
        if (finds(loose, text, budget)
            && !finds(whole, text, budget)
            && findsOneCharacter(loose, text, budget)) {
          return Optional.of(new BadSyntax(advice(text, anchored), offset));
        }
      }
      return Optional.empty();
    } catch (BadSyntax | CannotTell e) {
      // Without a proof there is no warning.
      return Optional.empty();
    }
  }

  private static boolean findsOneCharacter(Pcre pattern, String text, Budget budget)
      throws CannotTell {
    for (int i = 0; i < text.length(); i++) {
      if (finds(pattern, text.substring(i, i + 1), budget)) {
        return true;
      }
    }
    return false;
  }

  private static boolean finds(Pcre pattern, String text, Budget budget) throws CannotTell {
    return pattern.find(Text.of(text), budget).isPresent();
  }

  private static String advice(String text, String anchored) {
    return "this also matches \"%s\", since one character is enough; to test the whole text, write \"%s\" and list spaces too if it may have them"
        .formatted(text, anchored.replace("\\", "\\\\").replace("\"", "\\\""));
  }
}
