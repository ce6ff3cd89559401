package org.jamespep.james.apply;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.james.scenario.Scenario.ALICE;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jamespep.james.files.FileService;
import org.jamespep.james.scenario.MemoryMailstore;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.james.server.Mailstore.Uids;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Limits;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunsTest {
  private static final Instant NOW = Instant.parse("2024-03-06T12:30:00Z");
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private Scenario scenario;
  private MemoryMailstore store;

  @BeforeEach
  void setUp(@TempDir Path base) {
    scenario = new Scenario(base).now(NOW);
    store = scenario.mailstore();
  }

  private long add(String folder, String subject, String... flags) {
    String message =
        "From: sam@sender.example\nMessage-ID: <%s@x>\nSubject: %s\n\nPayday.\n"
            .formatted(subject, subject);
    return store.folder(ALICE, folder).add(message, NOW.minus(Duration.ofDays(40)), flags);
  }

  private Runs runs() throws Exception {
    return scenario.server().injector().getInstance(Runs.class);
  }

  private Account alice() throws Exception {
    return scenario.server().account(ALICE);
  }

  private Request request(String rules, boolean commit, String... folders) throws Exception {
    return new Request(
        List.of(folders),
        "rule",
        FileService.compile("rule", rules.getBytes(UTF_8), Limits.STANDARD),
        commit);
  }

  private Run commit(String rules, String... folders) throws Exception {
    return runs().await(alice(), runs().begin(alice(), request(rules, true, folders)), PATIENCE);
  }

  private Run undo(Run run) throws Exception {
    runs().undo(alice(), run.id());
    return runs().await(alice(), run.id(), PATIENCE);
  }

  private List<String> contents() {
    return store.contents(ALICE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          folder if true Lists/New                           | Lists/New: a \\Seen
          move if subject is a to inbox                      | INBOX: a \\Seen
          folder if true old                                 | Old: a \\Seen
          keep if true; delete if true                       | Old: a \\Seen
          delete if true                                     | Trash: a \\Seen
          mark if true flagged; delete if true               | Trash: a \\Flagged \\Seen
          addflag if true \\Deleted                          | Trash: a \\Seen
          removeflag if true read                            | Old: a
          mark if true $Label1                               | Old: a $Label1 \\Seen
          foldercopy if true B                               | B: a \\Seen; Old: a \\Seen
          foldercopy if true INBOX                           | INBOX: a \\Seen; Old: a \\Seen
          foldercopy if true B; delete if true               | B: a \\Seen; Trash: a \\Seen
          foldercopy if true old; delete if true             | Old: a \\Seen
          foldercopy if true B; addflag if true flagged      | B: a \\Seen; Old: a \\Flagged \\Seen
          folder if true B and continue; folder if true C    | B: a \\Seen; C: a \\Seen
          folder if true B and continue; folder if true Old  | B: a \\Seen; Old: a \\Seen
          forward if true bob@example.org; delete if true    | Old: a \\Seen
          bounce if true                                     | Old: a \\Seen
          save if true saved.mbox                            | Old: a \\Seen
          classify if true spam                              | Old: a \\Seen
          delete if not dmarc is pass                        | Old: a \\Seen
          delete if dkimdomain is not bank.example           | Old: a \\Seen
          delete if duplicate                                | Old: a \\Seen
          delete if body contains payday                     | Trash: a \\Seen
          delete if from is in missing.list; delete if true   | Old: a \\Seen
          delete if age > 41d                                | Old: a \\Seen
          delete if age > 39d and infolder is old and flags contains seen | Trash: a \\Seen
          """)
  void onlyFilingAndFlagsTakeEffectAndCanBeUndone(String rules, String wanted) throws Exception {
    store.folder(ALICE, "INBOX");
    add("Old", "a", "\\Seen");
    Run run = commit(rules.replace("; ", "\n"), "Old");
    assertThat(run.state()).isEqualTo(Run.State.DONE);
    assertThat(String.join("; ", contents())).isEqualTo(wanted);
    assertThat(scenario.sent()).isEmpty();
    assertThat(scenario.server().filesOf(alice()).list(""))
        .allMatch(file -> file.name().startsWith(".pep/"))
        .noneMatch(file -> file.name().contains("bayes"));

    commit(rules.replace("; ", "\n"), "Old");
    assertThat(String.join("; ", contents())).as("after a second run").isEqualTo(wanted);

    assertThat(undo(run).state()).isEqualTo(Run.State.UNDONE);
    assertThat(contents()).containsExactly("Old: a \\Seen");
  }

  @Test
  void aPreviewCountsWhatACommitDoesAndChangesNothing() throws Exception {
    add("INBOX", "a");
    add("INBOX", "b");
    add("INBOX", "pending", "\\Deleted");
    String rules = "foldercopy if true All\nmark if subject is b read\nfolder if subject is a New";
    Map<String, Object> preview =
        runs().run(alice(), request(rules, false, "inbox")).tally().json();
    assertThat(store.folders(ALICE)).hasSize(1);
    assertThat(scenario.path(ALICE, ".pep")).doesNotExist();
    assertThat(preview)
        .containsEntry("read", 3L)
        .containsEntry("changed", 2L)
        .containsEntry("flagged", 1L)
        .containsEntry("moved", Map.of("New", 1L))
        .containsEntry("copied", Map.of("All", 2L))
        .isEqualTo(commit(rules, "INBOX").tally().json());
    assertThat(store.bodiesRead()).isZero();
  }

  @Test
  void aCopyThatWasMadeAtDeliveryIsNotMadeAgain() throws Exception {
    add("INBOX", "a");
    store
        .folder(ALICE, "All")
        .add(
            "Return-Path: <x@y>\nFrom: sam@sender.example\nMessage-ID: <a@x>\nSubject: a\n\nPayday.\n",
            NOW);
    commit("foldercopy if true All\ndelete if true", "INBOX");
    assertThat(contents()).containsExactly("All: a", "Trash: a");
  }

  @Test
  void mailThatIsMovedToALaterFolderIsNotHandledAgain() throws Exception {
    add("A", "a");
    add("B", "b");
    commit("move if infolder is A to B\ndelete if infolder is B", "A", "B");
    assertThat(contents()).containsExactly("B: a", "Trash: b");
  }

  @Test
  void aDeleteUsesTheTrashThatTheUserHas() throws Exception {
    add("INBOX", "a");
    add("Deleted Items", "b");
    commit("delete if true", "INBOX", "Deleted Items");
    assertThat(contents()).containsExactly("Deleted Items: a", "Deleted Items: b");
  }

  @Test
  void anUndoLeavesWhatTheUserHasDoneSince() throws Exception {
    add("INBOX", "erased");
    add("INBOX", "flagged");
    add("INBOX", "refiled");
    Run run = commit("foldercopy if true All\nmark if true read\nfolder if true New", "INBOX");
    MemoryMailstore.MemoryFolder filed = store.folder(ALICE, "New");
    filed.expunge(1);
    filed.addFlags(Uids.of(2), List.of("\\Flagged"));
    filed.moveTo(Uids.of(3), store.folder(ALICE, "Mine"));
    filed.rename("Renamed");
    store.delete(ALICE, "INBOX");
    assertThat(undo(run).tally().json()).containsEntry("restored", 1L).containsEntry("gone", 2L);
    assertThat(contents())
        .containsExactly(
            "All: erased \\Seen",
            "All: refiled \\Seen",
            "INBOX: flagged \\Flagged",
            "Mine: refiled \\Seen");
  }

  @Test
  void anUndoLeavesAnEqualMessageThatWasThereBefore() throws Exception {
    add("New", "a", "old");
    add("INBOX", "a");
    undo(commit("folder if true New", "INBOX"));
    assertThat(contents()).containsExactly("INBOX: a", "New: a old");
  }

  @Test
  void runsAreUndoneOneAfterAnother() throws Exception {
    add("INBOX", "a");
    Run first = commit("foldercopy if true All\nfolder if true A", "INBOX");
    Run second = commit("mark if true read\nfolder if true B", "A");
    assertThat(undo(first).tally().of(Tally.Count.GONE)).isOne();
    undo(second);
    undo(first);
    assertThat(contents()).containsExactly("INBOX: a");
  }

  @Test
  void oneFolderThatCannotBeWrittenHoldsUpNoOtherRule() throws Exception {
    add("INBOX", "a");
    add("INBOX", "b");
    store.watch(
        change -> {
          if (change.equals("copy to Full")) {
            throw new IOException("the mailbox is full");
          }
        });
    Run run = commit("foldercopy if subject is a Full\nfolder if true New", "INBOX");
    assertThat(contents()).containsExactly("INBOX: a", "New: b");
    assertThat(run.tally().problems()).containsExactly("the mailbox is full");
  }

  @Test
  void nothingChangesUnlessTheJournalIsWritten() throws Exception {
    scenario.setting("maxAccountBytes", "1");
    IntStream.range(0, 50).forEach(i -> add("INBOX", "m" + i));
    List<String> before = contents();
    assertThat(commit("delete if true", "INBOX").state()).isEqualTo(Run.State.FAILED);
    assertThat(contents()).isEqualTo(before);
  }

  /** Stands for a kill: nothing catches it, so nothing more is written. */
  private static final class Killed extends Error {
    private static final long serialVersionUID = 1;
  }

  private void killAtChange(int number) {
    AtomicInteger left = new AtomicInteger(number);
    store.watch(
        change -> {
          if (left.getAndDecrement() == 0) {
            throw new Killed();
          }
        });
  }

  private void startAgain() throws Exception {
    scenario.now(scenario.server().clock().instant().plusSeconds(60));
    store.watch(change -> {});
  }

  private void fillAnew() {
    store.folders(ALICE).forEach(folder -> store.delete(ALICE, folder.name()));
    Random random = new Random(18);
    for (int i = 0; i < 450; i++) {
      add(
          "INBOX",
          "abcd".charAt(random.nextInt(4)) + Integer.toString(i),
          random.nextBoolean() ? "\\Seen" : "own");
    }
  }

  @Test
  void aRunThatIsKilledAnywhereCanBeUndoneOrRepeated() throws Exception {
    Random random = new Random(7);
    fillAnew();
    String rules =
        """
        foldercopy if subject begins a or subject begins b All
        mark if subject begins b read
        delete if subject begins c
        folder if subject begins b B
        """;
    List<String> before = contents();
    AtomicInteger changes = new AtomicInteger();
    store.watch(change -> changes.incrementAndGet());
    commit(rules, "INBOX");
    int inWholeRun = changes.get();
    List<String> after = contents();
    for (int round = 0; round < 12; round++) {
      startAgain();
      fillAnew();
      killAtChange(random.nextInt(inWholeRun));
      Request request = request(rules, true, "INBOX");
      assertThatThrownBy(() -> runs().run(alice(), request)).isInstanceOf(Killed.class);
      startAgain();
      Run killed = runs().list(alice()).get(0);
      assertThat(killed.state()).isEqualTo(Run.State.INTERRUPTED);
      if (round % 2 == 0) {
        Run again = commit(rules, "INBOX");
        // A copy that was made just before the kill may lack a flag.
        assertThat(withoutFlags(contents())).isEqualTo(withoutFlags(after));
        undo(again);
      }
      undo(killed);
      assertThat(contents()).isEqualTo(before);
    }
  }

  private static List<String> withoutFlags(List<String> contents) {
    return contents.stream().map(line -> line.replaceFirst("(: \\S+).*", "$1")).toList();
  }

  @Test
  void anUndoThatFailsHalfwayCanBeRepeated() throws Exception {
    IntStream.range(0, 20).forEach(i -> add("INBOX", "m" + i));
    List<String> before = contents();
    Run run = commit("foldercopy if true All\nfolder if subject contains 1 New", "INBOX");
    AtomicInteger expunges = new AtomicInteger();
    store.watch(
        change -> {
          if (change.equals("expunge") && expunges.incrementAndGet() == 5) {
            throw new IOException("the store is gone");
          }
        });
    assertThat(undo(run).error()).isEqualTo("the store is gone");
    assertThat(undo(run).state()).isEqualTo(Run.State.UNDONE);
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void anotherNodeSeesARunAndCanCancelItButNotStartASecond() throws Exception {
    IntStream.range(0, 500).forEach(i -> add("INBOX", "m" + i));
    CountDownLatch moving = new CountDownLatch(1);
    CountDownLatch cancelled = new CountDownLatch(1);
    store.watch(
        change -> {
          moving.countDown();
          Uninterruptibles.awaitUninterruptibly(cancelled);
        });
    Request request = request("delete if true", true, "INBOX");
    String id = runs().begin(alice(), request);
    moving.await();
    scenario.now(NOW);
    assertThat(runs().find(alice(), id).state()).isEqualTo(Run.State.RUNNING);
    assertThatThrownBy(() -> runs().begin(alice(), request))
        .hasMessageContaining(id + " is under way");
    assertThatThrownBy(() -> runs().undo(alice(), id)).hasMessageContaining(id + " is under way");
    runs().cancel(alice(), id);
    cancelled.countDown();
    Run run = runs().await(alice(), id, PATIENCE);
    assertThat(run.state()).isEqualTo(Run.State.CANCELLED);
    assertThat(run.tally().json())
        .containsEntry("total", 500L)
        .containsEntry("moved", Map.of("Trash", 200L));
    undo(run);
    assertThat(store.folder(ALICE, "INBOX").count()).isEqualTo(500);
  }

  @Test
  void aNodeThatWasTakenForDeadStopsWhenAnotherRunBegins() throws Exception {
    RunFiles files = new RunFiles(scenario.server().filesOf(alice()), scenario.server().clock());
    Run slow =
        new Run(
            RunFiles.newId(NOW), true, "rule", List.of(), NOW, Run.State.RUNNING, "", new Tally());
    files.claim(slow, "slow node");
    assertThat(files.update(() -> slow, "slow node")).isTrue();
    startAgain();
    commit("keep if true", "INBOX");
    assertThat(files.update(() -> slow, "slow node")).isFalse();
  }

  @Test
  void onlyTheLatestRunsAreKept() throws Exception {
    add("INBOX", "a");
    for (int i = 0; i <= RunFiles.MAX_KEPT; i++) {
      startAgain();
      commit("mark if true k" + i % 2 + "\n", "INBOX");
    }
    assertThat(runs().list(alice())).hasSize(RunFiles.MAX_KEPT);
    assertThat(scenario.path(ALICE, ".pep/runs").toFile().list()).hasSize(RunFiles.MAX_KEPT + 1);
  }

  @Test
  void rulesThatMakeAFolderForEachMessageAreStopped() throws Exception {
    IntStream.range(0, 300).forEach(i -> add("INBOX", "m" + i));
    Run preview = runs().run(alice(), request("folder if true \"By/${subject}\"", false, "INBOX"));
    assertThat(preview.error()).contains("more than 200 folders");
  }

  @Test
  void badRequestsSayWhy() throws Exception {
    assertThatThrownBy(() -> commit("keep if true\ndelte if true", "INBOX"))
        .hasMessageStartingWith("rule:2:1: ");
    assertThatThrownBy(() -> commit("keep if true", "Nowhere")).hasMessageContaining("\"Nowhere\"");
    assertThatThrownBy(() -> request("# note\nkeep if true", true, "INBOX").onlyLine(1))
        .hasMessageContaining("rule:1: there is no rule");
    assertThatThrownBy(() -> runs().find(alice(), "../../mailrule"))
        .hasMessage("There is no such run");
  }
}
