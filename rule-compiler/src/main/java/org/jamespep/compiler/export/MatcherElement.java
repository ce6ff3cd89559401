package org.jamespep.compiler.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.chain.Vocabulary;
import org.jamespep.compiler.syntax.Statement;
import org.jamespep.compiler.syntax.Term;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.matchers.Always;
import org.jamespep.matchers.Composite;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.text.Word;

/** The condition of a line, as a {@code match} attribute and the terms that are nested in it. */
record MatcherElement(String match, List<MatcherElement> terms) {
  static final MatcherElement ALWAYS = new MatcherElement(Always.class.getName());

  MatcherElement(String match) {
    this(match, List.of());
  }

  static MatcherElement of(Step.Pair pair) {
    return ChainCompiler.statementOf(pair) instanceof Statement.Rule rule
        ? of(pair.matcher(), rule.condition(), pair.source())
        : ALWAYS;
  }

  private static MatcherElement of(PepMatcher matcher, Term term, String source) {
    List<MatcherElement> terms = new ArrayList<>();
    if (matcher instanceof Composite composite && term instanceof Term.Joined joined) {
      for (int i = 0; i < joined.terms().size(); i++) {
        terms.add(of(composite.terms().get(i), joined.terms().get(i), source));
      }
    }
    return new MatcherElement(matcher.getClass().getName() + condition(term, source), terms);
  }

  /** As the {@code <part>} parameter has it. */
  static String ofPart(Step.Pair pair) {
    Term term = ((Statement.Rule) ChainCompiler.statementOf(pair)).condition();
    return term instanceof Term.Joined
        ? term.text()
        : pair.matcher().getClass().getSimpleName() + condition(term, pair.source());
  }

  /** Matches while the gate's window is shut. */
  static MatcherElement whileShut(Step.Gate gate) {
    int times = ((Statement.Command) ChainCompiler.statementOf(gate)).restOffset();
    return new MatcherElement(
        (gate.matcher().getClass().getName() + "=not " + gate.source().substring(times)).strip());
  }

  private static String condition(Term term, String source) {
    List<String> words = new ArrayList<>();
    if (term.negated()) {
      words.add("not");
    }
    if (term instanceof Term.Test test) {
      // The first word cannot be quoted, and a header named "not" would be taken for the keyword.
      words.add(test.fields().is("not") && words.isEmpty() ? "header:not" : test.fields().text());
      if (test.name() == TestName.IS_IN) {
        words.add(test.listKind().name().toLowerCase(Locale.ROOT));
      }
      if (test.name() != TestName.EXISTS) {
        words.add(written(test.value(), source));
      }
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
