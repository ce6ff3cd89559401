package org.jamespep.james.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A message arrives while a file is being saved in place, once for each byte of the file. */
class HalfWrittenTest {
  private Scenario pep;

  @BeforeEach
  void setUp(@TempDir Path base) {
    pep = new Scenario(base);
  }

  static Stream<Arguments> files() {
    return Stream.of(
        Arguments.of(
            "mailrule",
            "",
            """
            # Junk
            delete if subject contains Lunchbox
            delete if subject does not contain Lunch
            bounce if size > 100000
            forward if from contains sam@sender.example.org to me@example.net
            folder if subject contains "Friday" to Plans
            delete if true
            """),
        Arguments.of("more", "include more\ndelete if true\n", "keep if subject contains Lunch\n"),
        Arguments.of("friends", "delete if from is not in friends\n", "sam@sender.example\n"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void noCutLosesWhatTheWholeFileKeeps(String name, String rules, String whole) throws Exception {
    Path file = pep.rules(rules).file(ALICE, name, whole).path(ALICE, name);
    Outcome uncut = pep.deliver(Scenario.MESSAGE).outcome();
    assertThat(uncut.problems()).isEmpty();
    assertThat(uncut.kept()).isTrue();

    List<String> losing = new ArrayList<>();
    for (int cut = 0; cut < whole.length(); cut++) {
      Files.writeString(file, whole.substring(0, cut));
      if (!deliverWhileFinishing(file, whole.substring(cut)).kept()) {
        losing.add(whole.substring(whole.lastIndexOf('\n', cut - 1) + 1, cut));
      }
    }
    assertThat(losing).isEmpty();
    assertThat(pep.sent()).isEmpty();
  }

  private Outcome deliverWhileFinishing(Path file, String rest) throws Exception {
    var delivery = new FutureTask<>(() -> pep.deliver(Scenario.MESSAGE).outcome());
    Thread thread = new Thread(delivery);
    thread.start();
    while (thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING) {
      Thread.sleep(1);
    }
    Files.writeString(file, rest, StandardOpenOption.APPEND);
    // This spares each cut the second that the finished file would be watched for.
    Files.setLastModifiedTime(file, FileTime.from(Instant.now().minusSeconds(60)));
    return delivery.get();
  }

  @Test
  void aFileThatIsCutAtANewlineIsWaitedFor() throws Exception {
    Path friends = pep.rules("delete if from is not in friends\n").path(ALICE, "friends");
    Files.writeString(friends, "ann@example.org\n");
    Outcome outcome = deliverWhileFinishing(friends, "sam@sender.example\n");
    assertThat(outcome.kept()).isTrue();
    assertThat(outcome.problems()).isEmpty();
  }

  @Test
  void aFileJustSavedWithNoLastNewlineCountsAtOnce() throws Exception {
    Files.writeString(pep.rules("").path(ALICE, "mailrule"), "delete if subject contains Lunch");
    assertThat(pep.deliver(Scenario.MESSAGE).outcome().kept()).isFalse();
  }
}
