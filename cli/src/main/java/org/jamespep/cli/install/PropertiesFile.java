package org.jamespep.cli.install;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Edits a properties file as text. As in James, a key that stands twice has both values. */
record PropertiesFile(ConfFile file) {
  /** The comma-separated values of a key. */
  List<String> values(String key) {
    return linesOf(key).stream().flatMap(line -> valuesIn(line).stream()).toList();
  }

  void add(String key, String value) {
    List<MatchResult> lines = linesOf(key);
    if (lines.isEmpty()) {
      String text = file.text();
      String gap = text.isEmpty() || text.endsWith("\n") ? "" : "\n";
      file.replace(text.length(), text.length(), gap + key + "=" + value + "\n");
    } else {
      MatchResult last = lines.get(lines.size() - 1);
      String present = last.group(1).stripTrailing();
      int end = last.start(1) + present.length();
      file.replace(end, end, (present.isEmpty() || present.endsWith(",") ? "" : ",") + value);
    }
  }

  /** A key that is left with no value goes too. */
  void remove(String key, Predicate<String> unwanted) {
    List<MatchResult> lines = new ArrayList<>(linesOf(key));
    Collections.reverse(lines);
    for (MatchResult line : lines) {
      List<String> left = valuesIn(line).stream().filter(unwanted.negate()).toList();
      if (left.size() == valuesIn(line).size()) {
        continue;
      }
      if (left.isEmpty()) {
        file.replace(line.start(), file.endOfLine(line.end()), "");
      } else {
        file.replace(line.start(1), line.end(1), String.join(",", left));
      }
    }
  }

  /** A backslash at a line's end carries the value on. */
  private List<MatchResult> linesOf(String key) {
    return Pattern.compile(
            "(?m)^[ \\t]*"
                + Pattern.quote(key)
                + "(?:[ \\t]*[=:]|[ \\t])[ \\t]*((?:\\\\\\r?\\n|[^\\r\\n])*+)")
        .matcher(file.text())
        .results()
        .toList();
  }

  private static List<String> valuesIn(MatchResult line) {
    return Stream.of(line.group(1).replaceAll("\\\\\\r?\\n\\s*", "").split(",", -1))
        .map(String::strip)
        .filter(value -> !value.isEmpty())
        .toList();
  }
}
