package org.jamespep.editor.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jamespep.Internal;
import org.jamespep.matchers.site.Limits;

/**
 * A rule that is read apart from its file.
 *
 * @param sentence as JSON; empty unless the form can hold it
 */
@Internal
public record LooseRule(String text, List<Map<String, ?>> sentence) {
  /** For each of some lines that followed each other, the rule that it is part of. */
  public static List<LooseRule> ofEach(List<String> texts, Limits limits) {
    List<Line> lines;
    try {
      lines = Line.allOf(String.join("\n", texts) + "\n", limits);
    } catch (Unfit pastALimit) {
      return texts.stream().map(text -> new LooseRule(text, List.of())).toList();
    }
    List<LooseRule> rules = new ArrayList<>();
    for (int end = 1; end <= lines.size(); end++) {
      if (end == lines.size() || !lines.get(end - 1).runsInto(lines.get(end))) {
        LooseRule rule = of(lines.subList(rules.size(), end));
        while (rules.size() < end) {
          rules.add(rule);
        }
      }
    }
    return rules;
  }

  private static LooseRule of(List<Line> lines) {
    return new LooseRule(
        lines.stream().map(Line::text).collect(Collectors.joining("\n")),
        RuleReader.read(lines).map(Sentence::of).orElse(List.of()));
  }
}
