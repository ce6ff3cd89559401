package org.jamespep.james.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.mail.Flags;
import javax.mail.internet.AddressException;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.report.OutcomeStory;
import org.jamespep.compiler.report.RefilingReport;
import org.jamespep.compiler.run.DailyFile;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.james.mailstore.StoredDryRun;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.scope.Stored;
import org.jamespep.matchers.text.Interval;

/** One case of a {@code .cases} file. The README beside those files gives the format. */
record LanguageCase(String title, int line, Map<String, List<String>> sections) {
  private static final Set<String> CONDITIONS = Set.of("true", "false", "cannot tell");

  static List<LanguageCase> read(Path file) throws IOException {
    List<LanguageCase> cases = new ArrayList<>();
    List<String> section = new ArrayList<>();
    int number = 0;
    for (String line : Files.readAllLines(file)) {
      number++;
      if (line.startsWith("=== ")) {
        cases.add(new LanguageCase(line.substring(4), number, new LinkedHashMap<>()));
        section = new ArrayList<>();
      } else if (line.startsWith("--- ")) {
        section = new ArrayList<>();
        if (cases.get(cases.size() - 1).sections.put(line.substring(4), section) != null) {
          throw new IOException(file + ":" + number + ": this section is repeated");
        }
      } else {
        section.add(line);
      }
    }
    return cases;
  }

  void check(Path folder) throws Exception {
    Scenario scenario = new Scenario(folder);
    for (String heading : sections.keySet()) {
      setUp(scenario, heading);
    }
    String message = sections.containsKey("message") ? text("message") : Scenario.MESSAGE;
    assertThat(sections.keySet())
        .as("a case must expect something")
        .containsAnyOf("true", "false", "cannot tell", "outcome");
    if (sections.containsKey("outcome")) {
      checkOutcome(scenario, message);
    }
    for (String truth : CONDITIONS) {
      for (String condition : lines(truth)) {
        String opposite = truth.equals("true") ? "false" : truth.equals("false") ? "true" : truth;
        assertThat(truthOf(condition, scenario, message)).as(condition).isEqualTo(truth);
        assertThat(truthOf("not (" + condition + ")", scenario, message))
            .as("not %s", condition)
            .isEqualTo(opposite);
      }
    }
  }

  private void setUp(Scenario scenario, String heading) throws IOException {
    String[] words = heading.split(" ", -1);
    if (heading.equals("rules")) {
      scenario.rules(text(heading));
    } else if (heading.equals("given")) {
      lines(heading).forEach(line -> give(scenario, line));
    } else if (words[0].equals("file")) {
      scenario.file(words.length > 3 ? words[3] : Scenario.ALICE, words[1], text(heading));
    } else if (words[0].equals("global")) {
      scenario.globalFile(words[1], text(heading));
    } else if (words[0].equals("written")) {
      assertThat(sections).containsKey("outcome");
    } else if (!CONDITIONS.contains(heading)) {
      assertThat(heading).isIn("message", "outcome");
    }
  }

  private static void give(Scenario scenario, String line) {
    String[] pair = line.split(" ", 2);
    switch (pair[0]) {
      case "sender" -> scenario.sender(pair[1].equals("<>") ? "" : pair[1]);
      case "ip" -> scenario.clientIp(pair[1]);
      case "alias" -> scenario.alias(pair[1]);
      case "now" -> scenario.now(Instant.parse(pair[1]));
      case "infolder", "age", "flags" -> {}
      case "refuse" -> scenario.refuseMailTo(pair[1]);
      default -> scenario.setting(pair[0], pair[1]);
    }
  }

  private String truthOf(String condition, Scenario scenario, String message) throws Exception {
    String rule = "delete if " + condition;
    assertThat(ChainCompiler.compile(List.of(rule)).errors()).isEmpty();
    scenario.rules(text("rules") + rule);
    Outcome outcome =
        isStored()
            ? decideStored(scenario, message).outcome()
            : scenario.deliver(message).outcome();
    if (outcome.fired().stream().anyMatch(fired -> fired.rule().equals(rule))) {
      return outcome.problems().isEmpty() ? "true" : "true, with " + outcome.problems();
    }
    return outcome.inDoubt() || outcome.isUnread() ? "cannot tell" : "false";
  }

  private void checkOutcome(Scenario scenario, String message) throws Exception {
    List<String> expected = lines("outcome");
    List<String> actual =
        new ArrayList<>(
            isStored()
                ? describe(decideStored(scenario, message))
                : describe(scenario.deliver(message), scenario));
    if (expected.stream().noneMatch(line -> line.startsWith("fired "))) {
      actual.removeIf(line -> line.startsWith("fired "));
    }
    for (int i = 0; i < Math.min(expected.size(), actual.size()); i++) {
      String line = expected.get(i);
      if (line.endsWith("...") && actual.get(i).startsWith(line.substring(0, line.length() - 3))) {
        actual.set(i, line);
      }
    }
    assertThat(String.join("\n", actual)).isEqualTo(String.join("\n", expected));
    for (String heading : sections.keySet()) {
      if (heading.startsWith("written ")) {
        String written = Files.readString(scenario.path(Scenario.ALICE, heading.substring(8)));
        assertThat(written.stripTrailing()).as(heading).isEqualTo(text(heading).stripTrailing());
      }
    }
  }

  private boolean isStored() {
    return given("infolder").isPresent();
  }

  private Optional<String> given(String name) {
    return lines("given").stream()
        .filter(line -> line.startsWith(name + " "))
        .map(line -> line.substring(name.length() + 1))
        .findFirst();
  }

  private RefilingReport decideStored(Scenario scenario, String message) throws Exception {
    PepServer server = scenario.server();
    Stored stored =
        new Stored(
            given("infolder").orElseThrow(),
            given("flags").map(flags -> List.of(flags.split(" ", -1))).orElse(List.of()),
            server.clock().instant().minus(Interval.parse(given("age").orElse("0s"))));
    RunOptions options = RunOptions.DELIVERY;
    if (sections.containsKey("file " + DailyFile.NAME)) {
      options =
          options.withRules(
              DailyFile.NAME, ChainCompiler.compile(sections.get("file " + DailyFile.NAME)));
    }
    return new StoredDryRun(server, server.account(Scenario.ALICE))
        .decide(MessageFile.of(message.getBytes(UTF_8)), stored, options);
  }

  private static List<String> describe(RefilingReport report) {
    return Stream.concat(
            Stream.of(report.fate()),
            report.outcome().problems().stream().map(problem -> "problem " + problem))
        .toList();
  }

  private static List<String> describe(Scenario.Result result, Scenario scenario)
      throws AddressException {
    Outcome outcome = result.outcome();
    boolean kept =
        !result.mail().getRecipients().isEmpty()
            || scenario.handedBack().stream().anyMatch(each -> each.back().original().isPresent());
    List<String> lines = new ArrayList<>();
    if (kept) {
      lines.add(
          "kept"
              + outcome.folder().map(" in "::concat).orElse("")
              + marked(Scenario.flagsFor(result.mail(), Scenario.ALICE)));
    } else if (scenario.stored().isEmpty()) {
      lines.add("dropped");
    }
    scenario
        .stored()
        .forEach(each -> lines.add("stored in " + each.folder() + marked(each.flags())));
    outcome
        .fired()
        .forEach(
            rule ->
                lines.add(
                    "fired "
                        + rule.place()
                        + " "
                        + rule.action()
                        + (rule.args().isEmpty() ? "" : " " + rule.args())));
    if (outcome.score() != 0) {
      lines.add("score " + outcome.score());
    }
    if (kept) {
      Scenario.headersFor(result.mail(), Scenario.ALICE)
          .forEach(header -> lines.add("added " + header));
    }
    if (outcome.superseded()) {
      OutcomeStory.editedHeaders(outcome)
          .forEach(edit -> lines.add(edit.substring("would ".length())));
    }
    scenario
        .sent()
        .forEach(
            each ->
                lines.add(
                    "sent from <"
                        + each.sender()
                        + "> to "
                        + String.join(", ", each.recipients())));
    outcome.problems().forEach(problem -> lines.add("problem " + problem));
    return lines;
  }

  private static String marked(Flags flags) {
    String names = Scenario.namesOf(flags);
    return names.isEmpty() ? "" : " as" + names;
  }

  private List<String> lines(String heading) {
    return sections.getOrDefault(heading, List.of()).stream()
        .filter(line -> !line.isBlank())
        .toList();
  }

  private String text(String heading) {
    String text = String.join("\n", sections.getOrDefault(heading, List.of())).stripTrailing();
    return text.isEmpty() ? "" : text + "\n";
  }

  /** Surefire shows only a number for a dynamic test, so the failure itself names the case. */
  void checkAs(String name, Path temp) {
    try {
      check(Files.createTempDirectory(temp, "case"));
    } catch (AssertionError | Exception e) {
      throw new AssertionError(name + "\n" + e.getMessage(), e);
    }
  }
}
