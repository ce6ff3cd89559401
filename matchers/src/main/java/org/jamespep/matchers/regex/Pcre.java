package org.jamespep.matchers.regex;

import java.text.Normalizer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.text.Text;

/**
 * A regular expression in PCRE syntax, matched in bounded time and memory. Immutable and
 * thread-safe.
 */
public final class Pcre {
  private static final int MAX_LENGTH = 200_000;

  private final String pattern;
  private final Program program;
  private final List<String> requiredLiterals;

  private Pcre(String pattern, Tree tree) throws BadSyntax {
    this.pattern = pattern;
    this.program = Compiler.compile(tree, pattern.length());
    this.requiredLiterals = RequiredLiterals.of(tree);
  }

  /**
   * Compiles a pattern that ignores case unless it says {@code (?-i)}.
   *
   * @throws BadSyntax if it is malformed, too large, or uses something that is not supported
   */
  public static Pcre compile(String pattern) throws BadSyntax {
    if (pattern.length() > MAX_LENGTH) {
      throw new BadSyntax("the regex is longer than " + MAX_LENGTH + " characters");
    }
    String composed = Parser.composed(pattern);
    try {
      return new Pcre(pattern, Parser.parse(composed));
    } catch (BadSyntax e) {
      throw new BadSyntax(e.reason(), offsetBeforeComposing(pattern, e.offset()));
    }
  }

  private static int offsetBeforeComposing(String pattern, int offset) {
    int low = 0;
    int high = pattern.length();
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (Normalizer.normalize(pattern.substring(0, middle), Normalizer.Form.NFC).length()
          <= offset) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /**
   * Returns printable ASCII without spaces that stands for {@code text} wherever it is put in a
   * pattern: in a class, under {@code (?x)}, after a backreference, or inside {@code \Q…\E}.
   */
  public static String quote(String text) {
    if (text.isEmpty()) {
      return Escapes.NOTHING;
    }
    StringBuilder out = new StringBuilder();
    for (int c : Text.of(text).composed().codePoints().toArray()) {
      // Even a letter or digit could be read as the end of whatever comes before the text.
      if (!out.isEmpty() && c < 0x80 && Character.isLetterOrDigit(c)) {
        out.append((char) c);
      } else {
        out.append(Escapes.CODE_POINT).append(Integer.toHexString(c)).append('}');
      }
    }
    return out.toString();
  }

  /**
   * Finds the first match, and spends the time that took from {@code budget}.
   *
   * @return the whole match and then each group, with "" for a group that took no part
   * @throws CannotTell if the budget or the memory allowed for backtracking runs out
   */
  public Optional<List<String>> find(Text text, Budget budget) throws CannotTell {
    if (budget.remainingNanos() <= 0) {
      throw Budget.exhausted();
    }
    long started = System.nanoTime();
    long deadline = started + budget.remainingNanos();
    try {
      return mayMatch(text, deadline)
          ? Machine.find(program, text.composed(), deadline)
              .filter(groups -> counts(groups.get(0), text))
          : Optional.empty();
    } catch (UnknownCharacter e) {
      throw new CannotTell(String.valueOf(e.getMessage()));
    } finally {
      budget.spend(System.nanoTime() - started);
    }
  }

  /** What {@code .*} has taken in makes a match no less a matter of chance. */
  private boolean counts(String match, Text text) {
    if (text.kind() == Text.Kind.ENCODED && (pattern.contains(".*") || pattern.contains(".+"))) {
      return requiredLiterals.stream().allMatch(literal -> text.countsMatchOf(literal.length()));
    }
    return text.countsMatchOf(match.length());
  }

  /** The same with any run of white space for each lone space, if it has one that can be so. */
  @Internal
  public Optional<Pcre> withLooseSpaces() {
    try {
      return pattern.contains(" ")
          ? Optional.of(new Pcre(pattern, Parser.parse(Parser.composed(pattern), true)))
          : Optional.empty();
    } catch (BadSyntax inALookbehind) {
      return Optional.empty();
    }
  }

  /** Whether it is found in texts that have nothing in common, and so tells none from another. */
  @Internal
  public boolean matchesAnything() {
    Budget budget = new Budget(Duration.ofSeconds(1));
    try {
      return find(Text.of("q"), budget).isPresent() && find(Text.of("7"), budget).isPresent();
    } catch (CannotTell e) {
      return false;
    }
  }

  private boolean mayMatch(Text text, long deadline) throws CannotTell {
    for (int i = 0; i < requiredLiterals.size(); i++) {
      if (i > 0 && text.folded().length() > Machine.STEPS_BETWEEN_CLOCK_READS) {
        Machine.checkClock(deadline);
      }
      if (text.folded().contains(requiredLiterals.get(i))) {
        return true;
      }
    }
    return requiredLiterals.isEmpty();
  }

  /**
   * Folded strings of which at least one occurs in the {@link Text#folded()} form of any text that
   * matches. Empty if none is known.
   */
  public List<String> requiredLiterals() {
    return requiredLiterals;
  }

  /** An estimate. Character classes grow with the pattern, and not with the number of steps. */
  public long heapBytes() {
    return 250 + 64L * (program.code.length + requiredLiterals.size()) + 32L * pattern.length();
  }

  @Override
  public String toString() {
    return pattern;
  }
}
