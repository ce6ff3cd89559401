package org.jamespep.compiler.lint;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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

  Set<Integer> linesWithRewrites() {
    return found.stream()
        .filter(each -> each.message().contains(Rewrite.LEAD))
        .map(Diagnostic::line)
        .collect(Collectors.toSet());
  }

  /** Gives a warning another end, where there is one for the line that it suggests. */
  void replaceRewrites(Function<String, Optional<String>> otherEnd) {
    for (Diagnostic old : List.copyOf(found)) {
      String[] sides = old.message().split(Rewrite.LEAD, 2);
      Optional<String> end = sides.length == 2 ? otherEnd.apply(sides[1]) : Optional.empty();
      if (end.isPresent()) {
        found.remove(old);
        found.add(
            new Diagnostic(
                old.severity(), old.line(), old.offset(), sides[0] + end.get(), old.source()));
      }
    }
  }

  List<Diagnostic> sorted() {
    return found.stream()
        .sorted(Comparator.comparingInt(Diagnostic::line).thenComparingInt(Diagnostic::offset))
        .toList();
  }
}
