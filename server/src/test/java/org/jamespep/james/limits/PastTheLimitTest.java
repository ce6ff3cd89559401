package org.jamespep.james.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each rule deletes the message, unless the limit is too low for it. */
class PastTheLimitTest {
  private static final String MESSAGE =
      """
      From: sam@sender.example
      Subject: Lunch
      Content-Type: multipart/mixed; boundary=outer

      --outer
      Content-Type: multipart/mixed; boundary=inner

      --inner

      Shall we?
      --inner--
      --outer--
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          maxRuleFileBytes  | 10 | delete if subject is lunch
          maxListBytes      | 10 | delete if from is in people
          maxCompiledBytes  | 99 | delete if subject is lunch
          maxIncludes       | 1  | include one
          maxIncludeDepth   | 1  | include one
          maxMimeDepth      | 1  | delete if not fulltext contains dinner
          maxMimeParts      | 1  | delete if not fulltext contains dinner
          maxHeaderBytes    | 40 | delete if not x-* is dinner
          """)
  void theProblemNamesTheLimitAndTheMessageIsKept(
      String limit, String value, String rule, @TempDir Path folder) throws Exception {
    Scenario scenario =
        new Scenario(folder)
            .rules(rule)
            .file(Scenario.ALICE, "people", "*@sender.example")
            .file(Scenario.ALICE, "one", "include two")
            .file(Scenario.ALICE, "two", "delete if true");
    assertThat(Scenario.recipientsOf(scenario.deliver(MESSAGE).mail())).isEmpty();

    Scenario.Result result = scenario.setting(limit, value).deliver(MESSAGE);

    assertThat(Scenario.recipientsOf(result.mail())).containsExactly(Scenario.ALICE);
    assertThat(result.outcome().problems().toString()).contains(value + " (" + limit + ")");
  }

  @ParameterizedTest
  @CsvSource({"mailrule, delete if subject regex a", "patterns, a"})
  void aFileThatNeedsTooMuchMemoryIsNotUsedAtAll(String file, String line, @TempDir Path folder)
      throws Exception {
    Scenario scenario = new Scenario(folder).rules("delete if subject is in regex patterns");
    String matching = line + "|lunch\n";
    scenario.file(Scenario.ALICE, file, matching.repeat(100));
    assertThat(scenario.deliver(MESSAGE).outcome().kept()).isFalse();

    Scenario.Result result =
        scenario.file(Scenario.ALICE, file, matching.repeat(150_000)).deliver(MESSAGE);

    assertThat(Scenario.recipientsOf(result.mail())).containsExactly(Scenario.ALICE);
    assertThat(result.outcome().problems().toString()).contains(file + ":", "(maxCompiledBytes)");
  }

  @Test
  void manyListsTogetherKeepTheMessage(@TempDir Path folder) throws Exception {
    Scenario many = new Scenario(folder).setting("maxCompiledBytes", "1M");
    String entries =
        IntStream.range(0, 2000)
            .mapToObj(i -> "sender" + i + "@example.org\n")
            .collect(Collectors.joining());
    StringBuilder rules = new StringBuilder();
    for (int i = 0; i < 30; i++) {
      many.file(Scenario.ALICE, "list" + i, entries);
      rules.append("keep if from is in list" + i + "\n");
    }

    Outcome outcome = many.rules(rules + "delete if true").deliver(Scenario.MESSAGE).outcome();

    assertThat(outcome.kept()).isTrue();
    assertThat(outcome.problems().get(0).text())
        .contains("already take more memory", "maxCompiledBytes");
  }
}
