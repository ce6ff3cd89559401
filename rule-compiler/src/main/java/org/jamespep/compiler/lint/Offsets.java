package org.jamespep.compiler.lint;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.syntax.Statement;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Word;
import org.jamespep.matchers.text.Words;

/** Where the words of a step are. */
final class Offsets {

  private Offsets() {}

  static int start(Step step) {
    return new Words(step.source()).position();
  }

  /** What follows a command's keyword. */
  static int rest(Step step) {
    return ChainCompiler.statementOf(step) instanceof Statement.Command command
        ? command.restOffset()
        : start(step);
  }

  static int fields(Step step) {
    return condition(step).fields().offset();
  }

  /** One name among a test's fields, and not a longer name that holds it. */
  static int field(Step step, String name) {
    Word fields = condition(step).fields();
    Matcher found =
        Pattern.compile("(?i)(?<![^,:#])" + Pattern.quote(name) + "(?![^,(*])")
            .matcher(fields.text());
    return fields.offset() + (found.find() ? found.start() : 0);
  }

  static int end(Word word) {
    return word.offset() + word.toString().length();
  }

  /** Empty for a command or an assignment. */
  static Optional<Statement.Rule> rule(Step step) {
    return ChainCompiler.statementOf(step) instanceof Statement.Rule rule
        ? Optional.of(rule)
        : Optional.empty();
  }

  static int value(Step step) {
    return condition(step).value().offset();
  }

  static int argument(Step step, Template argument) {
    Statement statement = ChainCompiler.statementOf(step);
    if (statement instanceof Statement.Assignment assignment) {
      return assignment.value().offset();
    }
    if (statement instanceof Statement.Rule rule) {
      return rule.parameters().stream()
          .filter(word -> word.text().equals(argument.source()))
          .findFirst()
          .orElse(rule.action())
          .offset();
    }
    return within(step, rest(step), argument.source());
  }

  /** The first place of a text from an offset on, in any letter case, or else that offset. */
  static int within(Step step, int from, String text) {
    for (int at = from; at < step.source().length(); at++) {
      if (step.source().regionMatches(true, at, text, 0, text.length())) {
        return at;
      }
    }
    return from;
  }

  private static Statement.Condition condition(Step step) {
    return ((Statement.Rule) ChainCompiler.statementOf(step)).test().orElseThrow();
  }
}
