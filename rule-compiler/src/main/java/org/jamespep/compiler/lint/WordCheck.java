package org.jamespep.compiler.lint;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.chain.Vocabulary;
import org.jamespep.compiler.syntax.ForeignWords;
import org.jamespep.compiler.syntax.Sizes;
import org.jamespep.compiler.syntax.Statement;
import org.jamespep.compiler.syntax.Term;
import org.jamespep.compiler.syntax.WholeCondition;
import org.jamespep.mailets.Parameter;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.IpMatches;
import org.jamespep.matchers.IsIn;
import org.jamespep.matchers.ValueSyntax;
import org.jamespep.matchers.text.Word;
import org.jamespep.matchers.text.Words;

/** Checks how a rule was split into words, which its writer may not have expected. */
final class WordCheck {
  private static final String OPENING = "'‘‚`";
  private static final String CLOSING = "'’‘`´";

  /** Unlike an address, or a file's name with its dot or folder. */
  private static final Pattern PROSE = Pattern.compile("[^@./{]++\\.*+");

  private final Predicate<String> isFile;
  private final Findings findings;

  WordCheck(Predicate<String> isFile, Findings findings) {
    this.isFile = isFile;
    this.findings = findings;
  }

  void check(WrittenRule written) {
    Step.Pair pair = written.pair();
    Statement.Rule rule = written.statement();
    List<PlacedTest> tests = written.tests();
    tests.forEach(test -> wholeAsValue(written, test));
    tests.forEach(test -> headerAsValue(pair, test));
    Optional<BadSyntax> misread =
        comment(pair, rule)
            .or(() -> joint(rule))
            .or(() -> lateNot(rule))
            .or(
                () ->
                    Sizes.unknownUnit(
                        rule.condition(), rule.parameters(), word -> isSpare(pair, rule)));
    if (misread.isPresent()) {
      findings.warn(pair, misread.get().offset(), misread.get().reason());
    } else if (!singleQuotes(pair, tests, rule.parameters()) && !tests.isEmpty()) {
      PlacedTest last = tests.get(tests.size() - 1);
      List<Word> words = new ArrayList<>(rule.parameters());
      words.add(0, last.written().value());
      if (words.size() > 1 && areNeighbours(pair, words.get(0), words.get(1))) {
        strayWord(pair, last.test(), words);
      }
    }
  }

  private static boolean areNeighbours(Step.Pair pair, Word first, Word second) {
    return new Words(pair.source(), Math.min(Offsets.end(first), second.offset())).position()
        == second.offset();
  }

  /** Such a line meant this before conditions had joints, and still does. */
  private static Optional<BadSyntax> joint(Statement.Rule rule) {
    return rule.parameters().stream()
        .filter(word -> Vocabulary.JOINTS.stream().anyMatch(word::is))
        .findFirst()
        .map(
            word ->
                word.error(
                    "\""
                        + word
                        + "\" is a parameter of the action here, and joins no tests; if that is meant, put it in double quotes"));
  }

  /** As in {@code subject contains not "sale"}. */
  private static Optional<BadSyntax> lateNot(Statement.Rule rule) {
    return rule.condition().last() instanceof Term.Test test
            && test.value().is("not")
            && !rule.parameters().isEmpty()
        ? Optional.of(
            test.value()
                .error(
                    "the test looks for the word \"not\"; to negate it, put \"not\" before the header"))
        : Optional.empty();
  }

  /** As in {@code subject contains spam or junk}. */
  private void wholeAsValue(WrittenRule rule, PlacedTest placed) {
    Word value = placed.written().value();
    if (value.quoted() || value.text().contains("@") || !Tests.comparesText(placed.test())) {
      return;
    }
    String source = rule.pair().source();
    Words after = new Words(source, Offsets.end(value));
    if (!after.take("or")) {
      return;
    }
    int offset = after.position();
    for (WholeCondition whole : WholeCondition.values()) {
      String word =
          source.substring(offset, Math.min(offset + whole.word().length(), source.length()));
      if (rule.matchers().containsKey(new Term.Whole(false, word, whole, offset))) {
        findings.warn(
            rule.pair(),
            offset,
            "\"%s\" is a condition of its own here, and not a text to look for".formatted(word)
                + Rewrite.at(rule.pair(), offset, word, Rewrite.quoted(word)));
      }
    }
  }

  /** As in {@code from ends "x" or list-id}. */
  private void headerAsValue(Step.Pair pair, PlacedTest placed) {
    Word value = placed.written().value();
    if (placed.row().isPresent()
        && !value.quoted()
        && value.text().contains("-")
        && HeaderNames.isReal(value.lowerCase())) {
      findings.warn(
          pair,
          value.offset(),
          "\""
              + value
              + "\" is a text to look for here"
              + Rewrite.of(pair, value, value + " exists"));
    }
  }

  /** A comment that has become a parameter which the action could do without. */
  private static Optional<BadSyntax> comment(Step.Pair pair, Statement.Rule rule) {
    return rule.parameters().stream()
        .skip(pair.mailet().parameters().stream().filter(Parameter::required).count())
        .filter(ForeignWords::startsComment)
        .findFirst()
        .map(Words::surplus);
  }

  /** Whether the only parameter is a plain word that is not needed, and names no file. */
  private boolean isSpare(Step.Pair pair, Statement.Rule rule) {
    if (rule.parameters().size() != 1 || pair.mailet().parameters().isEmpty()) {
      return false;
    }
    Parameter parameter = pair.mailet().parameters().get(0);
    String text = rule.parameters().get(0).text();
    return !parameter.required()
        && PROSE.matcher(text).matches()
        && !(parameter.fileKind().isPresent() && isFile.test(text));
  }

  private boolean singleQuotes(Step.Pair pair, List<PlacedTest> tests, List<Word> parameters) {
    List<Word> words = new ArrayList<>();
    tests.forEach(test -> words.add(test.written().value()));
    words.addAll(parameters);
    List<Word> stretches = inSingleQuotes(pair, words);
    if (stretches.isEmpty()) {
      return false;
    }
    NavigableMap<Integer, Word> toQuote = new TreeMap<>();
    // After a value in quotes, a bare one may be read as the start of another test.
    tests.stream()
        .filter(test -> test.row().isPresent() && Tests.comparesText(test.test()))
        .forEach(test -> toQuote.put(test.valueOffset(), test.written().value()));
    stretches.forEach(stretch -> toQuote.put(stretch.offset(), stretch));
    Set<Word> singlyQuoted = Set.copyOf(stretches);
    StringBuilder mended = new StringBuilder();
    int end = toQuote.firstKey();
    for (Word word : toQuote.values()) {
      String text = word.text();
      mended
          .append(pair.source(), end, word.offset())
          .append(
              singlyQuoted.contains(word)
                  ? Rewrite.quoted(text.substring(1, text.length() - 1))
                  : Rewrite.quoted(word));
      end = Offsets.end(word);
    }
    String message =
        "single quotes are part of the text"
            + Rewrite.of(pair, toQuote.firstKey(), end, mended.toString());
    stretches.forEach(stretch -> findings.warn(pair, stretch.offset(), message));
    return true;
  }

  /** Each stretch of bare words from one single quote to the next, as one word. */
  private static List<Word> inSingleQuotes(Step.Pair pair, List<Word> words) {
    List<Word> found = new ArrayList<>();
    Word first = null;
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      String text = word.text();
      if (word.quoted() || (i > 0 && !areNeighbours(pair, words.get(i - 1), word))) {
        first = null;
      }
      if (first == null && !word.quoted() && OPENING.indexOf(text.charAt(0)) >= 0) {
        first = word;
      }
      int end = Offsets.end(word);
      if (first != null
          && end > first.offset() + 1
          && CLOSING.indexOf(text.charAt(text.length() - 1)) >= 0) {
        found.add(new Word(pair.source().substring(first.offset(), end), false, first.offset()));
        first = null;
      }
    }
    return found;
  }

  /** A second word that the action could do without, as in {@code contains free money}. */
  private void strayWord(Step.Pair pair, FieldTest test, List<Word> words) {
    if (words.stream().anyMatch(Word::quoted)
        || pair.mailet().arguments().size() != 1
        || test instanceof IsIn
        || test instanceof IpMatches) {
      return;
    }
    Word value = words.get(0);
    Word last = words.get(words.size() - 1);
    Parameter parameter = pair.mailet().parameters().get(0);
    // A file that is there was meant, and so is any other word after "to" or "with".
    boolean isMeant =
        parameter.fileKind().isPresent() ? isFile.test(last.text()) : words.size() > 2;
    if (parameter.required()
        || test.valueSyntax() == ValueSyntax.NUMBER
        || value.text().contains("@")
        || !PROSE.matcher(last.text()).matches()
        || isMeant) {
      return;
    }
    int end = Offsets.end(last);
    findings.warn(
        pair,
        last.offset(),
        "the test looks only for \"%s\", and \"%s\" is the %s of the action"
                .formatted(value, last, parameter.name())
            + Rewrite.of(
                pair,
                value.offset(),
                end,
                Rewrite.quoted(pair.source().substring(value.offset(), end))));
  }
}
