package org.jamespep.compiler.syntax;

import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.text.Word;

/** What one line of a rule file says. */
public sealed interface Statement {
  /** {@code ACTION [if] CONDITION [PARAMETERS]}. With no test, the condition is {@code true}. */
  record Rule(Word action, boolean negated, Optional<Condition> test, List<Word> parameters)
      implements Statement {}

  /** {@code HEADERS TEST VALUE}. The list kind matters only to {@code is in}. */
  record Condition(Word fields, TestName name, ListKind listKind, Word value) {}

  /** A command, which takes the rest of its line from {@code restOffset} on. */
  record Command(Word name, int restOffset) implements Statement {}

  /** {@code Name=value}. */
  record Assignment(Word name, Word value) implements Statement {}

  /** {@code @name}. */
  record Label(String name) implements Statement {}
}
