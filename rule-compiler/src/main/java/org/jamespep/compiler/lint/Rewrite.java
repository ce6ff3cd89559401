package org.jamespep.compiler.lint;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.syntax.Term;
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

  /** The line with a term replaced. */
  static String term(Step.Pair pair, Term old, String replacement) {
    int from = Offsets.start(pair, old);
    return of(pair, from, from + old.text().length(), replacement);
  }

  /** The rule with another test of the same fields, for any of these values. */
  static String test(PlacedTest placed, TestName test, boolean negated, String... values) {
    List<String> quoted = Stream.of(values).map(value -> '"' + value + '"').toList();
    return placed
        .row()
        .map(row -> inRow(placed, row, test, negated, quoted))
        .orElseGet(
            () ->
                term(
                    placed.pair(),
                    placed.written(),
                    spelled(placed.written().fields(), test, negated, quoted)));
  }

  /** The other values keep their test, so a new one splits the row. */
  private static String inRow(
      PlacedTest placed, Term.Joined row, TestName test, boolean negated, List<String> values) {
    if (row.text().length() > LONGEST_LINE) {
      return "";
    }
    Term.Test old = placed.written();
    int index = row.terms().indexOf(old);
    List<String> all =
        new ArrayList<>(
            row.terms().stream().map(each -> quoted(((Term.Test) each).value())).toList());
    all.remove(index);
    if (test == old.name() && negated == old.negated()) {
      all.addAll(index, values);
      return term(placed.pair(), row, spelled(old.fields(), test, negated != row.negated(), all));
    }
    List<String> terms =
        new ArrayList<>(List.of(spelled(old.fields(), old.name(), old.negated(), all)));
    terms.add(index == 0 ? 0 : 1, spelled(old.fields(), test, negated, values));
    String split = String.join(row.needsAll() ? " and " : " or ", terms);
    boolean isAmidOtherJoints =
        placed.around().size() > 1 && placed.around().get(1).needsAll() != row.needsAll();
    int start = Offsets.start(placed.pair(), row);
    boolean hasBrackets = placed.pair().source().startsWith("(" + row.text() + ")", start - 1);
    return term(
        placed.pair(),
        row,
        row.negated()
            ? "not (" + split + ")"
            : isAmidOtherJoints && !hasBrackets ? "(" + split + ")" : split);
  }

  /** A test in its shortest words. The values have their quotes. */
  static String spelled(Word fields, TestName test, boolean negated, List<String> values) {
    String any = values.isEmpty() ? "" : " " + String.join(" or ", values);
    return TestName.PHRASES.stream()
        .filter(each -> each.test() == test && each.negated() == negated)
        .map(TestName.Phrase::text)
        .min(Comparator.comparingInt(String::length))
        .map(phrase -> fields + " " + phrase + any)
        .orElseGet(() -> "not " + fields + " " + test.shortestPhrase() + any);
  }

  static String quoted(Word word) {
    return word.quoted() ? word.toString() : quoted(word.text());
  }

  static String quoted(String bareText) {
    return '"' + bareText.replace("\"", "\\\"") + '"';
  }

  /** In a part rule, {@code bytes} is still the whole message's, and would take every part. */
  static String field(Step.Pair pair, int offset, String name, String better) {
    boolean isOfPart = better.equals("bytes") && pair.mailet() instanceof PartMailet;
    return at(pair, offset, name, isOfPart ? "size" : better);
  }
}
