package org.jamespep.compiler.importing.thunderbird;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.matchers.BadSyntax;

/** The lines of one filter, from its name to the next. */
record Filter(List<Setting> settings) {
  /** A line {@code key="value"}. The key is in lower case. */
  record Setting(Source source, String key, String value) {}

  /** An action with its value, which may be empty. */
  record Action(Source source, String name, String value) {}

  private static final Pattern SETTING = Pattern.compile("(?s)\\s*+(\\w++)=\\s*+\"(.*)\"\\s*+");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(\"|\\\\.)");
  private static final int INCOMING_AND_MANUAL = 17;

  static List<Filter> allIn(String file, String text) throws Unreadable {
    List<Filter> filters = new ArrayList<>();
    int number = 0;
    for (String line : text.lines().toList()) {
      number++;
      if (line.isBlank()) {
        continue;
      }
      Matcher setting = SETTING.matcher(line);
      if (!setting.matches()) {
        throw new Unreadable(
            file,
            Diagnostic.error(number, line, new BadSyntax("expected a line such as name=\"…\"", 0)));
      }
      String key = setting.group(1).toLowerCase(Locale.ROOT);
      if (key.equals("name")) {
        filters.add(new Filter(new ArrayList<>()));
      }
      if (!filters.isEmpty()) {
        String value = ESCAPE.matcher(setting.group(2)).replaceAll("$1");
        filters
            .get(filters.size() - 1)
            .settings
            .add(new Setting(new Source(file, number, line), key, value));
      } else if (!key.equals("version") && !key.equals("logging")) {
        throw new Unreadable(
            file,
            Diagnostic.error(number, line, new BadSyntax("a filter starts with name=\"…\"", 0)));
      }
    }
    return filters;
  }

  String name() {
    return settings.get(0).value();
  }

  Source source() {
    Source first = settings.get(0).source();
    return new Source(
        first.file(),
        first.line(),
        settings.stream()
            .skip(1)
            .map(each -> each.source().text())
            .collect(Collectors.joining("\n")));
  }

  Optional<Setting> setting(String key) {
    return settings.stream()
        .filter(each -> each.key().equals(key))
        .reduce((earlier, later) -> later);
  }

  boolean isEnabled() {
    return setting("enabled").filter(each -> each.value().equals("yes")).isPresent();
  }

  /** Thunderbird tries every occurrence of such a header, whose name is in quotes. */
  boolean testsCustomHeader() {
    return setting("condition").filter(each -> each.value().contains("(\"")).isPresent();
  }

  /** Whether its type, which says when it runs, has one of these bits. */
  boolean runsOn(int bits) {
    int type =
        setting("type")
            .map(each -> each.value().matches("\\d{1,9}") ? Integer.parseInt(each.value()) : 0)
            .orElse(INCOMING_AND_MANUAL);
    return (type & bits) != 0;
  }

  List<Action> actions() {
    List<Action> actions = new ArrayList<>();
    for (Setting each : settings) {
      if (each.key().equals("action")) {
        actions.add(new Action(each.source(), each.value().toLowerCase(Locale.ROOT), ""));
      } else if (each.key().equals("actionvalue") && !actions.isEmpty()) {
        Action last = actions.remove(actions.size() - 1);
        Source head = last.source();
        actions.add(
            new Action(
                new Source(head.file(), head.line(), head.text() + "\n" + each.source().text()),
                last.name(),
                each.value()));
      }
    }
    return actions;
  }
}
