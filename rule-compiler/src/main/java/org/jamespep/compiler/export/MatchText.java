package org.jamespep.compiler.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.chain.Vocabulary;
import org.jamespep.compiler.syntax.Parser;
import org.jamespep.compiler.syntax.Statement;
import org.jamespep.matchers.Always;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.text.Word;

/** The test of a line, as a {@code match} attribute has it. */
final class MatchText {
  static final String ALWAYS = Always.class.getName();

  private static final Parser PARSER = new Parser(Vocabulary.actions(), Vocabulary.commands());

  private MatchText() {}

  static String of(Step.Pair pair) throws BadSyntax {
    return pair.matcher().getClass().getName() + condition(pair);
  }

  /** As the {@code <part>} parameter has it. */
  static String ofPart(Step.Pair pair) throws BadSyntax {
    return pair.matcher().getClass().getSimpleName() + condition(pair);
  }

  /** Matches while the gate's window is shut. */
  static String whileShut(Step.Gate gate) throws BadSyntax {
    int times = ((Statement.Command) statement(gate)).restOffset();
    return (gate.matcher().getClass().getName() + "=not " + gate.source().substring(times)).strip();
  }

  static Statement statement(Step step) throws BadSyntax {
    return PARSER.parse(step.source()).orElseThrow();
  }

  private static String condition(Step.Pair pair) throws BadSyntax {
    List<String> words = new ArrayList<>();
    if (pair.matcher().isNegated()) {
      words.add("not");
    }
    if (statement(pair) instanceof Statement.Rule rule && rule.test().isPresent()) {
      // The first word cannot be quoted, and a header named "not" would be taken for the keyword.
      Word fields = rule.test().get().fields();
      words.add(fields.is("not") && words.isEmpty() ? "header:not" : fields.text());
      for (FileUse use : pair.matcher().fileUses()) {
        use.listKind().ifPresent(kind -> words.add(kind.name().toLowerCase(Locale.ROOT)));
      }
      words.add(written(rule.test().get().value(), pair.source()));
    }
    return words.isEmpty() ? "" : "=" + String.join(" ", words);
  }

  /** With its own quotes, or with new ones where it would be taken for a keyword. */
  private static String written(Word word, String source) {
    if (word.quoted()) {
      return source.substring(word.offset(), word.offset() + word.text().length() + 2);
    }
    return word.is("not") || Vocabulary.FILLERS.stream().anyMatch(word::is)
        ? '"' + word.text() + '"'
        : word.text();
  }
}
