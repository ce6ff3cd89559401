package org.jamespep.matchers.smtp;

import java.util.ArrayList;
import java.util.List;
import org.jamespep.matchers.BadSyntax;

/**
 * A line of a file in the filters folder that is neither blank nor a comment.
 *
 * @param number from 1
 */
public record FilterLine(int number, String source) {
  /** A line that is skipped, and why. */
  public record Rejected(FilterLine line, BadSyntax cause) {}

  public static List<FilterLine> of(List<String> lines) {
    List<FilterLine> found = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      FilterLine line = new FilterLine(i + 1, lines.get(i));
      if (!line.text().isEmpty() && !line.text().startsWith("#")) {
        found.add(line);
      }
    }
    return found;
  }

  public String text() {
    return source.strip();
  }

  public Rejected reject(BadSyntax cause) {
    return new Rejected(this, cause);
  }
}
