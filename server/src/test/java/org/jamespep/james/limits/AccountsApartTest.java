package org.jamespep.james.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Alice's rules try for Bob's files. */
class AccountsApartTest {
  private static final String BOB = "bob@example.test";
  private static final String MESSAGE =
      """
      From: sam@sender.example
      To: alice@example.test
      Subject: ../bob@example.test/private
      Content-Disposition: attachment; filename="../bob@example.test/private"

      Hello
      """;

  /** Valid as a list, a reply file and a file of addresses. */
  private static final String PRIVATE = "sam@sender.example\n";

  private Scenario scenario;
  private Path bobs;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    scenario = new Scenario(folder).rules("").file(BOB, "private", PRIVATE);
    bobs = scenario.path(BOB, "private");
    Files.createSymbolicLink(scenario.path(ALICE, "link"), bobs);
    Files.createSymbolicLink(scenario.path(ALICE, "door"), bobs.getParent());
  }

  private List<String> waysToBobsFile() {
    return List.of(
        "../" + BOB + "/private",
        BOB + "/private",
        bobs.toString(),
        "link",
        "door/private",
        "{subject}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "delete if from is in \"%s\"",
        "reply if true \"%s\"",
        "delete if true \"%s\"",
        "distribute if true \"%s\"",
        "include \"%s\""
      })
  void noRuleReadsAnothersFile(String rule) throws Exception {
    String content = rule.startsWith("include") ? "delete if true" : PRIVATE;
    scenario.file(BOB, "private", content).file(ALICE, "own", content);
    for (String name : waysToBobsFile()) {
      Outcome outcome = scenario.rules(rule.formatted(name)).deliver(MESSAGE).outcome();
      assertThat(outcome.kept()).as(name).isTrue();
      assertThat(outcome.problems()).as(name).isNotEmpty();
      assertThat(scenario.sent()).as(name).isEmpty();
    }
    assertThat(scenario.rules(rule.formatted("own")).deliver(MESSAGE).outcome().problems())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "save if true \"%s\"",
        "bsave if true \"%s\"",
        "msave if true \"%s\"",
        "archive if true \"%s\"",
        "append if true \"%s\" text",
        "savepart if true \"%s\"",
        "copypart if true \"%s\""
      })
  void noActionWritesAnothersFile(String rule) throws Exception {
    for (String name : waysToBobsFile()) {
      scenario.rules(rule.formatted(name)).deliver(MESSAGE);
      assertThat(bobs).as(name).hasContent(PRIVATE);
      assertThat(bobs.getParent().toFile().list()).as(name).containsExactly("private");
    }
    scenario.rules(rule.formatted("own")).deliver(MESSAGE);
    assertThat(scenario.path(ALICE, "own")).isNotEmptyFile();
  }

  @Test
  void aLogThatIsALinkIsNotWritten() throws Exception {
    Files.createSymbolicLink(scenario.path(ALICE, "pep.log"), bobs);
    assertThat(scenario.rules("nonsense").deliver(MESSAGE).outcome().problems()).isNotEmpty();
    assertThat(bobs).hasContent(PRIVATE);
  }

  @Test
  void sharedRulesWriteOnlyTheCallersFiles() throws Exception {
    scenario
        .file(BOB, "mailrule.shared", ALICE)
        .file(BOB, "mailrule", "append if true private more");
    scenario.rules("include " + BOB).deliver(MESSAGE);
    assertThat(scenario.path(ALICE, "private")).hasContent("more");
    assertThat(bobs).hasContent(PRIVATE);
  }

  @Test
  void sharingRulesDoesNotOpenTheSharersFilesToTheCaller() throws Exception {
    scenario
        .file(BOB, "mailrule.shared", ALICE)
        .file(BOB, "mailrule", "score if from is in private 1");
    Outcome outcome =
        scenario
            .rules("include " + BOB + "\nscore if from is in private 10")
            .deliver(MESSAGE)
            .outcome();
    assertThat(outcome.score()).isEqualTo(1);
    assertThat(outcome.problems().toString()).contains("there is no list named");
  }

  @Test
  void oneRecipientsSlowPatternLeavesTheNextAllTheirTime() throws Exception {
    scenario
        .rules("delete if subject regex \"^(a+)+\\1$\"")
        .file(BOB, "mailrule", "delete if subject regex \"a+!\"");
    Scenario.Result result = scenario.deliver("Subject: " + "a".repeat(60) + "!\n\n", ALICE, BOB);
    assertThat(result.outcome().problems().toString()).contains("(maxMatchingMillis)");
    assertThat(Scenario.recipientsOf(result.mail())).containsExactly(ALICE);
  }
}
