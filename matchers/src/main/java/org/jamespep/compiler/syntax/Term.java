package org.jamespep.compiler.syntax;

import java.util.List;
import org.jamespep.Internal;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.text.Word;

/** A condition as it was written, or a part of one. Brackets and {@code not} leave no node. */
@Internal
public sealed interface Term {
  /** After every {@code not} before it, and any in its test's words. */
  boolean negated();

  /** A condition that says the same by itself. */
  String text();

  /** The term with a {@code not} before it, which reads as {@code text}. */
  Term negate(String text);

  /** In the order of the compiled condition's {@link PepMatcher#plainTerms}. */
  default List<Term> plainTerms() {
    return List.of(this);
  }

  /** The plain term that the action's parameters follow. */
  default Term last() {
    List<Term> all = plainTerms();
    return all.get(all.size() - 1);
  }

  /**
   * {@code HEADERS TEST VALUE}. Each value of {@code is "a" or "b"} has its own, with the same
   * fields.
   *
   * @param listKind matters only to {@code is in}
   * @param value empty for a test that takes none
   */
  record Test(
      boolean negated, String text, Word fields, TestName name, ListKind listKind, Word value)
      implements Term {
    @Override
    public Term negate(String text) {
      return new Test(!negated, text, fields, name, listKind, value);
    }
  }

  /** A condition of one word. */
  record Whole(boolean negated, String text, WholeCondition name, int offset) implements Term {
    @Override
    public Term negate(String text) {
      return new Whole(!negated, text, name, offset);
    }
  }

  /** Two or more terms, of which all or else any must be true. */
  record Joined(boolean negated, String text, boolean needsAll, List<Term> terms) implements Term {
    @Override
    public Term negate(String text) {
      return new Joined(!negated, text, needsAll, terms);
    }

    @Override
    public List<Term> plainTerms() {
      return terms.stream().flatMap(term -> term.plainTerms().stream()).toList();
    }
  }
}
