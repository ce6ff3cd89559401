package org.jamespep.compiler.lint;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.Step;
import org.jamespep.matchers.text.Spelling;

/** The diagnostics of one file. */
final class Findings {
  /** Each suggestion scans all its candidates, so a bound keeps the whole check linear. */
  private static final int MAX_HINTS = 100;

  private final Set<Diagnostic> found;
  private int hints;

  Findings(List<Diagnostic> errors) {
    found = new LinkedHashSet<>(errors);
  }

  void warn(Step step, int offset, String message) {
    found.add(
        new Diagnostic(Diagnostic.Severity.WARNING, step.line(), offset, message, step.source()));
  }

  String hint(String word, Supplier<Collection<String>> candidates) {
    return hints++ < MAX_HINTS ? Spelling.hint(word, candidates.get()) : "";
  }

  Optional<String> closest(String word, Collection<String> candidates) {
    return hints++ < MAX_HINTS ? Spelling.closest(word, candidates) : Optional.empty();
  }

  List<Diagnostic> sorted() {
    return found.stream()
        .sorted(Comparator.comparingInt(Diagnostic::line).thenComparingInt(Diagnostic::offset))
        .toList();
  }
}
