package org.jamespep.mailets.delivery;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;

/** An outcome in few words, for logs. */
public record Summary(Outcome outcome) {
  private static final int MOST_RULES = 20;

  public String fate() {
    return outcome.kept()
        ? (outcome.superseded() ? "kept as a changed copy" : "kept")
            + outcome.folder().map(" in "::concat).orElse("")
        : "not kept";
  }

  /** The last rules that fired, among which is the one that decided. */
  public List<Fired> rules() {
    return last(outcome.fired());
  }

  /** The same of {@link Outcome#firedInWords}. */
  @Internal
  public List<Fired> rulesInWords() {
    return last(outcome.firedInWords());
  }

  private static List<Fired> last(List<Fired> fired) {
    return fired.subList(Math.max(0, fired.size() - MOST_RULES), fired.size());
  }

  @Override
  public String toString() {
    return Stream.of(
            Stream.of(fate()),
            rules().stream().map(rule -> rule.action() + " at " + rule.place()),
            outcome.remarks().stream().map(Remark::toString))
        .flatMap(Function.identity())
        .collect(Collectors.joining("; "));
  }
}
