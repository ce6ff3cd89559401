package org.jamespep.compiler.lint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.syntax.ForeignWords;
import org.jamespep.compiler.syntax.Sizes;
import org.jamespep.compiler.syntax.Statement;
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

  void check(Step.Pair pair) {
    Offsets.rule(pair)
        .ifPresent(
            rule -> {
              List<Word> words = new ArrayList<>(rule.parameters());
              rule.test().ifPresent(test -> words.add(0, test.value()));
              Optional<BadSyntax> misread =
                  comment(pair, rule)
                      .or(
                          () ->
                              Sizes.unknownUnit(
                                  rule.condition(),
                                  rule.parameters(),
                                  word -> isSpare(pair, rule)));
              if (misread.isPresent()) {
                findings.warn(pair, misread.get().offset(), misread.get().reason());
              } else if (!singleQuotes(pair, words) && pair.matcher() instanceof FieldTest test) {
                strayWord(pair, test, words);
              }
            });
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

  private boolean singleQuotes(Step.Pair pair, List<Word> words) {
    boolean found = false;
    Word first = null;
    for (Word word : words) {
      String text = word.text();
      if (word.quoted()) {
        first = null;
        continue;
      }
      if (first == null && OPENING.indexOf(text.charAt(0)) >= 0) {
        first = word;
      }
      int end = Offsets.end(word);
      if (first != null
          && end > first.offset() + 1
          && CLOSING.indexOf(text.charAt(text.length() - 1)) >= 0) {
        String inside = pair.source().substring(first.offset() + 1, end - 1);
        findings.warn(
            pair,
            first.offset(),
            "single quotes are part of the text"
                + Rewrite.of(pair, first.offset(), end, quoted(inside)));
        found = true;
        first = null;
      }
    }
    return found;
  }

  /** A second word that the action could do without, as in {@code contains free money}. */
  private void strayWord(Step.Pair pair, FieldTest test, List<Word> words) {
    if (words.size() < 2
        || words.stream().anyMatch(Word::quoted)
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
                pair, value.offset(), end, quoted(pair.source().substring(value.offset(), end))));
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\\\"") + '"';
  }
}
