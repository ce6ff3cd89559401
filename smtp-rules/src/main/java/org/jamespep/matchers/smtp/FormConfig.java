package org.jamespep.matchers.smtp;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Limit;

/** The operator's settings, which rules read as {@code $Form.Config.KEY}. Keys ignore case. */
public final class FormConfig {
  public static final FilterFormat<Map<String, Operand>> FORMAT =
      new FilterFormat<>(Limit.RULE_FILE_BYTES, (file, lines, rejected) -> parse(lines, rejected));

  private FormConfig() {}

  private static Map<String, Operand> parse(
      List<FilterLine> lines, List<FilterLine.Rejected> rejected) {
    Map<String, Operand> settings = new HashMap<>();
    for (FilterLine line : lines) {
      java.util.Properties one = new java.util.Properties();
      try {
        one.load(new java.io.StringReader(line.text()));
      } catch (IOException | IllegalArgumentException e) {
        rejected.add(line.reject(new BadSyntax("a \\u escape needs four hex digits")));
      }
      for (String key : one.stringPropertyNames()) {
        if (key.matches("[\\w.]+") && !key.equals(line.text())) {
          settings.put(
              key.toLowerCase(Locale.ROOT).replaceFirst("^form\\.config\\.", ""),
              value(one.getProperty(key).strip()));
        } else {
          rejected.add(line.reject(new BadSyntax("expected a setting such as 2606.Number = 15")));
        }
      }
    }
    return Map.copyOf(settings);
  }

  private static Operand value(String text) {
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Operand.of(text.equalsIgnoreCase("true"));
    }
    OptionalLong number = Operand.of(text).numeric();
    return number.isPresent() ? Operand.of(number.getAsLong()) : Operand.of(text);
  }
}
