package org.jamespep.editor.outline;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jamespep.editor.outline.FormRule.Then;
import org.jamespep.editor.outline.FormRule.When;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.site.Limits;

/** Rules of the form for tests, and what comes of mail under them. */
final class Forms {
  static final RuleWriter WRITER = new RuleWriter(Scenario.ALICE::equals, Limits.STANDARD);

  private static final List<String> PIECES =
      List.of(
          "a",
          "Lunch",
          " ",
          "\"",
          "\\",
          "{",
          "}",
          "{subject}",
          "\\p",
          "*",
          "%",
          "%Y",
          "?",
          "#",
          "$",
          "“",
          "”",
          "(",
          ")",
          " or ",
          " and continue",
          " to ",
          "é",
          "日本",
          "😀",
          "'",
          ",",
          "=?",
          "off: ",
          "delete if ",
          "rules",
          "-");

  private Forms() {}

  /** Conditions are "field test value" and actions "action value", with semicolons between. */
  static FormRule rule(String conditions, String actions) throws Unfit {
    Map<String, ?> json =
        Map.of(
            "match", conditions.contains(" | ") ? "any" : "all",
            "conditions", rows(conditions, "field", "test", "value"),
            "actions", rows(actions, "action", "value"));
    return RuleJson.read(new ObjectMapper().valueToTree(json));
  }

  private static List<Map<String, String>> rows(String text, String... keys) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (String row : text.isEmpty() ? new String[0] : text.split("; | \\| ", -1)) {
      String[] words = row.split(" ", keys.length);
      rows.add(
          IntStream.range(0, words.length)
              .boxed()
              .collect(Collectors.toMap(i -> keys[i], i -> words[i])));
    }
    return rows;
  }

  static Outline outline(String text) throws Unfit {
    return new Outline(text, Limits.STANDARD);
  }

  static OutlineEdit edit(String text) throws Unfit {
    return new OutlineEdit(outline(text), WRITER);
  }

  /** The folders, flags and addresses that the message ends up with, and any problems. */
  static String fate(Scenario scenario, String message) throws Exception {
    Outcome outcome = scenario.deliver(message).outcome();
    return Stream.of(
            outcome.folders().stream(),
            outcome.flags().stream(),
            outcome.sends().stream().flatMap(send -> send.to().stream()),
            outcome.problems().stream().map(problem -> "problem: " + problem.text()))
        .flatMap(words -> words)
        .collect(Collectors.joining(" "));
  }

  static <T> T pick(Random random, List<T> all) {
    return all.get(random.nextInt(all.size()));
  }

  /** It has no space at either end. */
  static String awkwardText(Random random) {
    String text =
        Stream.generate(() -> pick(random, PIECES))
            .limit(1 + random.nextInt(5))
            .collect(Collectors.joining());
    return text.isBlank() ? "a" : text.strip();
  }

  /** Its values are tidy and its actions in turn, but it may contradict itself. */
  static FormRule any(Random random) {
    List<When> conditions = new ArrayList<>();
    for (int left = random.nextInt(4); left > 0; left--) {
      FormField field = pick(random, List.of(FormField.values()));
      FormTest test = pick(random, field.tests());
      conditions.add(new When(field, test, value(random, test.kind())));
    }
    List<Then> actions = new ArrayList<>();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      FormAction action = pick(random, List.of(FormAction.values()));
      actions.add(new Then(action, value(random, action.kind())));
    }
    actions.sort(Comparator.comparingInt(each -> each.action().turn()));
    String name = random.nextBoolean() ? "" : awkwardText(random);
    return new FormRule(name, conditions.size() < 2 || random.nextBoolean(), conditions, actions);
  }

  private static String value(Random random, ValueKind kind) {
    return switch (kind) {
      case NONE -> "";
      case TEXT -> awkwardText(random);
      case FOLDER -> awkwardText(random).replaceAll("[*%#]", "x");
      case ADDRESS -> pick(random, List.of("sam@x.org", "o'b{to}*@x.org", "zoë@bücher.example"));
      case TARGET -> pick(random, List.of("bob@x.org", "{subject}@x.org", "\"a b\"@x.org"));
      case DOMAIN -> pick(random, List.of("x.org", "a.x.org", "bücher.example"));
      case LIST_ID -> pick(random, List.of("news.x.org", "a{to}\"*.x.org"));
      case SIZE -> pick(random, List.of("5 MB", "1.5 GB", "1,000 KB", "200 bytes"));
      case DMARC -> pick(random, List.of("pass", "fail", "none"));
      case LABEL ->
          pick(random, List.of("work", "$label1", "read", "deleted", "keyword:x", "to", "k"));
    };
  }
}
