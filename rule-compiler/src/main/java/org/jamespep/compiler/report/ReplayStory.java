package org.jamespep.compiler.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.matchers.text.Excerpt;

/** Tells a person the totals of a replay. */
public final class ReplayStory {
  private ReplayStory() {}

  public static List<String> of(Replay.Summary summary, boolean compared) {
    List<String> lines = new ArrayList<>();
    lines.add("Messages: " + summary.messages());
    summary.fates().forEach((fate, count) -> lines.add(row(count, Excerpt.of(fate, 300))));
    section(lines, "Hits per rule", rows(summary.hits()));
    section(
        lines,
        "Rules that never fired",
        summary.neverFired().stream().map(rule -> row(0, rule.toString())).toList());
    section(lines, "Problems", rows(summary.problems()));
    if (compared) {
      lines.add("");
      lines.add("Messages whose fate changes: " + summary.changes().size());
      for (Replay.Change change : summary.changes()) {
        lines.add(
            "  "
                + Excerpt.of(change.message(), 300)
                + " \""
                + Excerpt.of(change.subject(), 100)
                + "\"");
        lines.add("    was " + Excerpt.of(change.was(), 300));
        change.wasBy().forEach(cause -> lines.add("        " + cause));
        lines.add("    now " + Excerpt.of(change.now(), 300));
        change.by().forEach(cause -> lines.add("        " + cause));
      }
    }
    return lines;
  }

  private static void section(List<String> lines, String title, List<String> rows) {
    if (!rows.isEmpty()) {
      lines.add("");
      lines.add(title + ":");
      lines.addAll(rows);
    }
  }

  private static List<String> rows(List<Replay.Count> counts) {
    return counts.stream()
        .map(
            count ->
                row(count.messages(), new Place(count.file(), count.line()) + ": " + count.text()))
        .toList();
  }

  private static String row(long count, String text) {
    return String.format(Locale.ROOT, "%7d  %s", count, text);
  }
}
