package org.jamespep.editor.outline;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.ConditionText;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.syntax.Term;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.compiler.syntax.WholeCondition;
import org.jamespep.matchers.text.Template;

/** One way in which a rule says a test of the form. */
sealed interface TestSpelling {
  /** In lower case, and not counting a {@code not}. */
  String firstWord();

  /** How many of a condition's plain terms it takes. Any one of them may be true. */
  int length();

  /** The value as it is written, if the terms say this test, their negations aside. */
  Optional<String> read(List<Term> terms);

  String write(boolean negated, String value) throws Untranslatable;

  /** A condition of one word. */
  record OneWord(WholeCondition name) implements TestSpelling {
    @Override
    public String firstWord() {
      return name.word();
    }

    @Override
    public int length() {
      return 1;
    }

    @Override
    public Optional<String> read(List<Term> terms) {
      return terms.get(0) instanceof Term.Whole whole && whole.name() == name
          ? Optional.of("")
          : Optional.empty();
    }

    @Override
    public String write(boolean negated, String value) {
      return (negated ? "not " : "") + name.word();
    }
  }

  /**
   * A test of some fields.
   *
   * @param keys the texts that it looks for, in each of which the value takes the place of a $
   */
  record Keyed(String fields, TestName name, List<String> keys) implements TestSpelling {
    @Override
    public String firstWord() {
      return fields;
    }

    @Override
    public int length() {
      return keys.size();
    }

    @Override
    public Optional<String> read(List<Term> terms) {
      Optional<String> value = valueIn(terms.get(0), keys.get(0));
      return value.filter(
          first ->
              IntStream.range(1, length())
                  .allMatch(i -> valueIn(terms.get(i), keys.get(i)).equals(value)));
    }

    private Optional<String> valueIn(Term term, String key) {
      if (!(term instanceof Term.Test test) || test.name() != name || !test.fields().is(fields)) {
        return Optional.empty();
      }
      String before = key.substring(0, key.indexOf('$'));
      String after = key.substring(before.length() + 1);
      return Template.parse(test.value().text())
          .constant()
          .filter(text -> text.startsWith(before))
          .map(text -> text.substring(before.length()))
          .filter(text -> text.endsWith(after))
          .map(text -> text.substring(0, text.length() - after.length()));
    }

    @Override
    public String write(boolean negated, String value) throws Untranslatable {
      List<Phrase> phrases =
          name == TestName.EXISTS
              ? List.of()
              : keys.stream().map(key -> Phrase.of(key.replace("$", value))).toList();
      return ConditionText.of(new Condition.Test(negated, fields, name, phrases));
    }
  }
}
