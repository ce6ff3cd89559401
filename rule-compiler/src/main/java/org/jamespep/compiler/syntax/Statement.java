package org.jamespep.compiler.syntax;

import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.text.Word;

/** What one line of a rule file says. */
public sealed interface Statement {
  /** {@code ACTION [if] CONDITION [PARAMETERS] [and continue]}. */
  record Rule(Word action, Term condition, List<Word> parameters, boolean continues)
      implements Statement {

    @Internal
    public Rule(Word action, Term condition, List<Word> parameters) {
      this(action, condition, parameters, false);
    }

    /** A rule of one test. With none, the condition is {@code true}. */
    public Rule(Word action, boolean negated, Optional<Condition> test, List<Word> parameters) {
      this(
          action,
          test.<Term>map(
                  one ->
                      new Term.Test(
                          negated, "", one.fields(), one.name(), one.listKind(), one.value()))
              .orElse(new Term.Whole(negated, "", WholeCondition.TRUE, 0)),
          parameters);
    }

    public boolean negated() {
      return condition.negated();
    }

    /** Empty unless the condition is one test of headers. */
    public Optional<Condition> test() {
      return condition instanceof Term.Test one
          ? Optional.of(new Condition(one.fields(), one.name(), one.listKind(), one.value()))
          : Optional.empty();
    }
  }

  /** {@code HEADERS TEST VALUE}. The list kind matters only to {@code is in}. */
  record Condition(Word fields, TestName name, ListKind listKind, Word value) {}

  /** A command, which takes the rest of its line from {@code restOffset} on. */
  record Command(Word name, int restOffset) implements Statement {}

  /** {@code Name=value}. */
  record Assignment(Word name, Word value) implements Statement {}

  /** {@code @name}. */
  record Label(String name) implements Statement {}
}
