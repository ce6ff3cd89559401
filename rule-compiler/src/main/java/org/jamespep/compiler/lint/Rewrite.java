package org.jamespep.compiler.lint;

import java.util.Comparator;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.syntax.Statement;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.mailets.PartMailet;
import org.jamespep.matchers.text.Word;

/** The end of a warning that gives the line to write instead. */
final class Rewrite {
  static final String LEAD = "; did you mean: ";

  /** Half a line would mislead, and a message is cut at 500 characters. */
  private static final int LONGEST_LINE = 300;

  private Rewrite() {}

  /** The line with a stretch replaced. */
  static String of(Step step, int from, int to, String replacement) {
    String source = step.source();
    String line = (source.substring(0, from) + replacement + source.substring(to)).strip();
    return LEAD + (line.length() > LONGEST_LINE ? "… " + replacement + " …" : line);
  }

  /** The line with one word replaced. */
  static String of(Step step, Word word, String replacement) {
    return of(step, word.offset(), Offsets.end(word), replacement);
  }

  /** The line with a text replaced, if it is at that offset. */
  static String at(Step step, int offset, String text, String replacement) {
    return step.source().regionMatches(true, offset, text, 0, text.length())
        ? of(step, offset, offset + text.length(), replacement)
        : "";
  }

  /** The rule with another test of the same fields. */
  static String test(Step.Pair pair, TestName test, boolean negated, String value) {
    Statement.Rule rule = Offsets.rule(pair).orElseThrow();
    Statement.Condition old = rule.test().orElseThrow();
    String phrase =
        TestName.PHRASES.stream()
            .filter(each -> each.test() == test && each.negated() == negated)
            .map(TestName.Phrase::text)
            .min(Comparator.comparingInt(String::length))
            .orElseThrow();
    return of(
        pair,
        Offsets.end(rule.action()),
        Offsets.end(old.value()),
        " if " + old.fields() + " " + phrase + " \"" + value + "\"");
  }

  /** In a part rule, {@code bytes} is still the whole message's, and would take every part. */
  static String field(Step.Pair pair, int offset, String name, String better) {
    boolean isOfPart = better.equals("bytes") && pair.mailet() instanceof PartMailet;
    return at(pair, offset, name, isOfPart ? "size" : better);
  }
}
