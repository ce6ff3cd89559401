package org.jamespep.compiler.importing.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jamespep.matchers.text.Excerpt;

/** The text of the rule file, as it is written. */
final class Lines {
  private static final int MAX_QUOTED_LINES = 20;

  private final Workspace workspace;
  private final List<String> lines = new ArrayList<>();
  private final Set<Source> quoted = new HashSet<>();
  private int lastLeftOut;

  Lines(Workspace workspace) {
    this.workspace = workspace;
  }

  void add(String line) {
    workspace.define(line.split("=", 2)[0]);
    lines.add(line);
  }

  /** Nothing is written for a rule that can never act. */
  void rule(String keyword, Condition when, String rest) {
    if (!when.equals(Condition.FALSE)) {
      lines.add(keyword + " if " + ConditionText.of(when, workspace) + rest);
    }
  }

  void comment(String text) {
    if (text.isEmpty() && !lines.isEmpty() && !lines.get(lines.size() - 1).isEmpty()) {
      lines.add("");
    }
    text.lines().forEach(this::commentLine);
  }

  private void commentLine(String text) {
    String safe = text.replaceAll("[\\p{Cc}\\v&&[^\\t]]", "?").stripTrailing();
    lines.add(
        safe.isEmpty() || safe.startsWith("#") || safe.startsWith(" ") ? "#" + safe : "# " + safe);
  }

  int lastLeftOut() {
    return lastLeftOut;
  }

  /** For the rule that comes next. */
  void narrowed(Source source, String how) {
    workspace.leftOut(source, how);
    commentLine("Narrowed, from line " + source.line() + ": " + how);
  }

  void leftOut(Source source, String reason) {
    lastLeftOut = source.line();
    workspace.leftOut(source, reason);
    commentLine("Not imported, from line " + source.line() + ": " + Excerpt.of(reason, 500));
    quote(source);
  }

  /** Shows the original, once. */
  void quote(Source source) {
    if (quoted.add(source)) {
      List<String> original = source.text().lines().toList();
      original.stream().limit(MAX_QUOTED_LINES).forEach(line -> commentLine("   " + line));
      if (original.size() > MAX_QUOTED_LINES) {
        commentLine("   …");
      }
    }
  }

  /** A stop that no rule follows does nothing. */
  String text() {
    for (int i = lines.size() - 1; i >= 0; i--) {
      String line = lines.get(i);
      if (line.startsWith("stop if ") || (line.isEmpty() && i == lines.size() - 1)) {
        lines.remove(i);
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        break;
      }
    }
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }
}
