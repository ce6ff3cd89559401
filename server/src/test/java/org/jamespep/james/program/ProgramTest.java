package org.jamespep.james.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.james.core.MailAddress;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.BadSyntax;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramTest {
  private static final Program.Call NOTHING = Program.Call.reading(out -> {});

  @TempDir Path folder;

  @BeforeAll
  static void needsAShell() {
    if (!Files.isExecutable(Path.of("/bin/sh"))) {
      assertThat(System.getenv("CI")).as("/bin/sh is missing").isNotEqualTo("true");
      abort("/bin/sh is missing");
    }
  }

  @Test
  void quotesGroupAndNothingElseIsSpecial() throws Exception {
    assertThat(CommandLine.words(" a  'b \"c' d\"e f\"g ''\n$HOME;*\\ "))
        .containsExactly("a", "b \"c", "de fg", "", "$HOME;*\\");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "'' a", "a 'b", "a \"b"})
  void aBadCommandLineIsRefused(String line) {
    assertThatThrownBy(() -> Program.parse(line)).isInstanceOf(BadSyntax.class);
  }

  @Test
  void valuesStaySingleArguments() throws Exception {
    Program.Call call =
        NOTHING.withPlaceholders(Map.of("a", "x $1 {b}", "b", "y")).withArguments(List.of("{a} ;"));
    assertThat(Program.parse("printf [%s] -{a} {c}").run(call).output())
        .isEqualTo("[-x $1 {b}][{c}][{a} ;]");
  }

  @Test
  void theEnvironmentIsClean() throws Exception {
    assertThat(Program.parse("env").run(NOTHING.withEnvironment(Map.of("A", "b"))).output().lines())
        .containsExactlyInAnyOrder("A=b", "PATH=/usr/local/bin:/usr/bin:/bin");
  }

  @Test
  void unreadInputDoesNotBlockAndOutputIsBounded() throws Exception {
    Program.Result result =
        Program.parse("sh -c 'head -c 900000 /dev/zero; echo oops >&2; exit 3'")
            .run(Program.Call.reading(Content.of(new byte[4 << 20])));
    assertThat(result)
        .isEqualTo(new Program.Result(3, "\0".repeat(Program.OUTPUT_BYTES), "oops\n"));
  }

  @Test
  void theTimeLimitKillsChildrenToo() throws Exception {
    Path pid = folder.resolve("pid");
    Program program =
        Program.parse("sh -c '(sleep 300 & echo $! > \"$0\"; wait) & wait'")
            .limitedTo(Duration.ofSeconds(2), 1);
    assertThatThrownBy(() -> program.run(NOTHING.withArguments(List.of(pid.toString()))))
        .hasMessage("the program was stopped after 2000 ms");
    // A killed orphan that nobody has reaped is still listed, but has no command.
    Optional<ProcessHandle> child = ProcessHandle.of(Long.parseLong(Files.readString(pid).strip()));
    for (int i = 0; i < 200 && child.flatMap(each -> each.info().command()).isPresent(); i++) {
      Thread.sleep(50);
    }
    assertThat(child.flatMap(each -> each.info().command())).isEmpty();
  }

  @Test
  void aRunWaitsForItsTurnAndThenGivesUp() throws Exception {
    Program program = Program.parse("true").limitedTo(Duration.ofMillis(50), 1);
    Content startsAnother = out -> program.run(NOTHING);
    assertThatThrownBy(() -> program.run(Program.Call.reading(startsAnother)))
        .hasRootCauseMessage("the program is busy with other mail");
  }

  @Test
  void execGetsTheMessageAndEnvelopeButNotInADryRun() throws Exception {
    Path seen = folder.resolve("seen");
    Scenario scenario =
        new Scenario(folder)
            .setting(
                "programs.note",
                "sh -c '(echo $PEP_ID $PEP_SENDER $PEP_RECIPIENT; cat) > \"$0\"' '" + seen + "'")
            .rules("exec if true NOTE\ndelete if true");
    scenario.decide(scenario.mail(Scenario.MESSAGE), new MailAddress(Scenario.ALICE));
    assertThat(seen).doesNotExist();

    assertThat(scenario.deliver(Scenario.MESSAGE).outcome().kept()).isFalse();
    assertThat(seen)
        .content(UTF_8)
        .containsPattern("^[0-9a-f]{32} sam@sender.example alice@example.test\n")
        .endsWith(Scenario.MESSAGE.replace("\n", "\r\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "false, 30s, the program ended with status 1",
    "sleep 300, 50ms, the program was stopped after 50 ms",
    "/no/such/program, 30s, the program could not be started"
  })
  void aFailedExecKeepsTheMessage(String command, String limit, String problem) throws Exception {
    Outcome outcome =
        new Scenario(folder)
            .setting("programs.note", command)
            .setting("programTimeLimit", limit)
            .rules("exec if true note\ndelete if true")
            .deliver(Scenario.MESSAGE)
            .outcome();
    assertThat(outcome.kept()).isTrue();
    assertThat(outcome.problems().get(0).text()).isEqualTo("could not run note: " + problem);
  }
}
