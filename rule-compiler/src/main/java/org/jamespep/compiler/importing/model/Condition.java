package org.jamespep.compiler.importing.model;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.compiler.syntax.ConditionCompiler;
import org.jamespep.compiler.syntax.ConditionParser;
import org.jamespep.compiler.syntax.Term;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.compiler.syntax.WholeCondition;
import org.jamespep.matchers.BadSyntax;

/** A condition in PEP's terms, of which some parts may be unknown. The factories simplify. */
@Internal
@SuppressWarnings("ClassInitializationDeadlock") // Joining alone makes more, and reads these first.
public sealed interface Condition {
  Condition TRUE = new Joined(true, List.of());
  Condition FALSE = new Joined(false, List.of());

  /** True if a value of the fields passes for one of the keys, unless it is negated. */
  record Test(boolean negated, String fields, TestName name, List<Phrase> keys)
      implements Condition {}

  /** A condition of one word. */
  record Whole(boolean negated, WholeCondition name) implements Condition {}

  /** With no terms, it is {@link #TRUE} or {@link #FALSE}. */
  record Joined(boolean needsAll, List<Condition> terms) implements Condition {}

  /** A test that cannot be carried over. */
  record Unknown(String reason) implements Condition {}

  /**
   * Unknown if PEP would refuse it. {@code exists} takes no keys; any other test is false with
   * none.
   */
  static Condition test(String fields, TestName name, List<Phrase> keys) {
    if (keys.isEmpty() && name != TestName.EXISTS) {
      return FALSE;
    }
    Test test = new Test(false, fields, name, keys.stream().distinct().toList());
    try {
      Term term = ConditionParser.parse(ConditionText.of(test));
      new ConditionCompiler().compile(term);
      // A name that reads as a keyword, or as several words, would test something else.
      boolean isAsMeant =
          term.plainTerms().stream()
              .allMatch(
                  each -> each instanceof Term.Test read && read.fields().text().equals(fields));
      return isAsMeant ? test : new Unknown("\"" + fields + "\" is not the name of a header");
    } catch (BadSyntax | Untranslatable e) {
      return new Unknown(String.valueOf(e.getMessage()));
    }
  }

  static Condition test(String fields, TestName name, String key) {
    return test(fields, name, List.of(Phrase.of(key)));
  }

  static Condition all(List<Condition> terms) {
    return Joining.of(true, terms);
  }

  static Condition any(List<Condition> terms) {
    return Joining.of(false, terms);
  }

  default Condition and(Condition other) {
    return all(List.of(this, other));
  }

  default Condition or(Condition other) {
    return any(List.of(this, other));
  }

  default Condition not() {
    if (this instanceof Test test) {
      return new Test(!test.negated(), test.fields(), test.name(), test.keys());
    }
    if (this instanceof Whole whole) {
      return new Whole(!whole.negated(), whole.name());
    }
    return this instanceof Joined joined
        ? Joining.of(!joined.needsAll(), joined.terms().stream().map(Condition::not).toList())
        : this;
  }

  /** True only where this one surely is. */
  default Condition surely() {
    return replacing(term -> term instanceof Unknown ? FALSE : term);
  }

  /** True wherever this one may be. */
  default Condition possibly() {
    return replacing(term -> term instanceof Unknown ? TRUE : term);
  }

  default Condition replacing(UnaryOperator<Condition> plainTerm) {
    return this instanceof Joined joined
        ? Joining.of(
            joined.needsAll(),
            joined.terms().stream().map(term -> term.replacing(plainTerm)).toList())
        : plainTerm.apply(this);
  }

  default Stream<Condition> plainTerms() {
    return this instanceof Joined joined
        ? joined.terms().stream().flatMap(Condition::plainTerms)
        : Stream.of(this);
  }

  /** Why parts of it are unknown. */
  default List<String> unknowns() {
    return plainTerms()
        .filter(Unknown.class::isInstance)
        .map(term -> ((Unknown) term).reason())
        .distinct()
        .toList();
  }
}
