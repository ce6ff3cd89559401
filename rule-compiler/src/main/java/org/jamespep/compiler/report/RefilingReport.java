package org.jamespep.compiler.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Refiling;
import org.jamespep.matchers.scope.Stored;
import org.jamespep.matchers.text.Excerpt;

/** Tells what a run would do with one stored message, in words and as JSON. */
@Internal
public record RefilingReport(Outcome outcome, Stored stored, Refiling refiling) {
  /** A few words, such as {@code moves to Trash, gaining \Seen}. */
  public String fate() {
    Stream<String> copies = refiling.copies().stream().map(copy -> "is copied to " + told(copy));
    String itself = (refiling.moves() ? "moves to " : "stays in ") + told(refiling.itself());
    return Stream.concat(Stream.of(itself), copies).collect(Collectors.joining("; "));
  }

  private static String told(Refiling.Spot spot) {
    return spot.folder()
        + (spot.added().isEmpty() ? "" : ", gaining " + String.join(" ", spot.added()))
        + (spot.removed().isEmpty() ? "" : ", losing " + String.join(" ", spot.removed()));
  }

  public List<String> reasons() {
    List<String> lines = new ArrayList<>(OutcomeStory.rules(outcome));
    outcome
        .effects()
        .forEach(
            planned ->
                lines.add(
                    "would not "
                        + Excerpt.of(planned.effect().describe(), 300)
                        + ", as it is stored mail"));
    outcome.problems().forEach(problem -> lines.add("problem: " + problem));
    return lines;
  }

  /** The fields of a delivery, as they would be after the run, and {@code changes}. */
  public Map<String, Object> json(String message) {
    Refiling.Spot itself = refiling.itself();
    Map<String, Object> json = OutcomeJson.of(message, outcome);
    json.put("kept", true);
    json.put("sends", List.of());
    json.put("remarks", List.of());
    json.put("folder", itself.folder());
    json.put(
        "folders",
        Stream.concat(Stream.of(itself), refiling.copies().stream())
            .map(Refiling.Spot::folder)
            .sorted()
            .toList());
    json.put(
        "flags",
        Stream.concat(stored.flags().stream(), itself.added().stream())
            .filter(flag -> !itself.removed().contains(flag))
            .sorted()
            .toList());
    json.put("changes", !refiling.changesNothing());
    return json;
  }
}
