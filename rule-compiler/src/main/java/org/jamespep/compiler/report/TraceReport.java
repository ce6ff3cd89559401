package org.jamespep.compiler.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jamespep.compiler.run.Trace;
import org.jamespep.matchers.text.Excerpt;

/** A trace, for people and for programs. */
public final class TraceReport {
  private TraceReport() {}

  public static List<String> story(List<Trace.Line> trace) {
    List<String> story = new ArrayList<>();
    for (Trace.Line line : trace) {
      String indent = "  ".repeat(line.depth());
      story.add(
          "%-14s %s%s: %s"
              .formatted(
                  line.result().label(), indent, line.place(), Excerpt.of(line.source(), 200)));
      String under = " ".repeat(19) + indent;
      if (!line.values().isEmpty()) {
        story.add(under + tested(line.values()));
      }
      for (Trace.Tested term : line.terms()) {
        story.add(
            under
                + term.result().label()
                + ": "
                + Excerpt.of(term.text(), 200)
                + (term.values().isEmpty() ? "" : "; " + tested(term.values())));
      }
      line.notes().forEach(note -> story.add(under + Excerpt.of(note, 500)));
    }
    return story;
  }

  private static String tested(List<String> values) {
    return "tested \"" + String.join("\", \"", values) + "\"";
  }

  private static Map<String, Object> json(Trace.Tested term) {
    return OutcomeJson.object(
        "term", term.text(), "result", term.result().label(), "values", term.values());
  }

  public static List<Map<String, Object>> json(List<Trace.Line> trace) {
    return trace.stream()
        .map(
            line ->
                OutcomeJson.object(
                    "file",
                    line.place().file(),
                    "line",
                    line.place().line(),
                    "depth",
                    line.depth(),
                    "rule",
                    line.source(),
                    "result",
                    line.result().label(),
                    "values",
                    line.values(),
                    "score",
                    line.score(),
                    "notes",
                    line.notes(),
                    "terms",
                    line.terms().stream().map(TraceReport::json).toList()))
        .toList();
  }
}
