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
    if (!outcome.isStored()) {
      return "not kept";
    }
    String kept = outcome.superseded() && outcome.changesCopy() ? "kept as a changed copy" : "kept";
    return stored(kept + outcome.folder().map(" in "::concat).orElse(""));
  }

  /**
   * The fate of a message that is stored, with its copies and flags.
   *
   * @param kept what to say of the message itself if it is kept
   */
  @Internal
  public String stored(String kept) {
    String copies = String.join(" and ", outcome.copyFolders());
    String flags = String.join(" ", outcome.flags());
    String instead = outcome.filing().places().isEmpty() ? "kept only as a copy in " : "kept in ";
    String where =
        outcome.kept()
            ? kept + (copies.isEmpty() ? "" : ", with a copy in " + copies)
            : instead + copies;
    return where + (flags.isEmpty() ? "" : ", marked " + flags);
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
