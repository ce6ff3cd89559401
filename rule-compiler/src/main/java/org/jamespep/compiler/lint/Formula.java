package org.jamespep.compiler.lint;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jamespep.compiler.syntax.Term;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.text.Text;

/** What must be so for a condition to give a result, with each {@code not} moved to a test. */
sealed interface Formula {
  static Formula of(WrittenRule rule, Term term, boolean result) {
    boolean unnegated = result != term.negated();
    return term instanceof Term.Joined joined
        ? new Junction(
            joined.needsAll() == unnegated,
            joined.terms().stream().map(each -> of(rule, each, unnegated)).toList())
        : Claim.of(rule.matcher(term), unnegated);
  }

  /** Equal for formulas that differ only in spelling or order. */
  Object key();

  /** All of the parts, or else any. */
  record Junction(boolean needsAll, List<Formula> parts) implements Formula {
    @Override
    public Object key() {
      return List.of(needsAll, parts.stream().map(Formula::key).collect(Collectors.toSet()));
    }
  }

  /**
   * That a plain term passes or fails, whatever negation its matcher has.
   *
   * @param question equal for terms that ask the same
   */
  record Claim(PepMatcher matcher, Object question, boolean passes) implements Formula {
    static Claim of(PepMatcher matcher, boolean passes) {
      if (!(matcher instanceof FieldTest test)) {
        return new Claim(matcher, matcher.getClass(), passes);
      }
      String value = test.value().source();
      return new Claim(
          test,
          List.of(
              test.getClass(),
              test.fileUses().stream().map(FileUse::listKind).toList(),
              test.fields().source().toLowerCase(Locale.ROOT),
              test.valueSyntax().isCaseSensitive() ? value : Text.fold(value)),
          passes);
    }

    @Override
    public Object key() {
      return List.of(question, passes);
    }
  }
}
