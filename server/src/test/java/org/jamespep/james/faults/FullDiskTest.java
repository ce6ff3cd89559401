package org.jamespep.james.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jamespep.james.scenario.Scenario;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The kernel refuses to let any file grow past 64 KB, part of the way through a write. */
class FullDiskTest {
  private static final int ROOM = 64 << 10;
  private static final List<String> LIMITED =
      List.of("/bin/sh", "-c", "ulimit -f " + ROOM / 512 + " && LC_ALL=C exec \"$@\"", "sh");
  private static final String SAVE = "save if true to saved\n";
  private static final String FIRST = Messages.of("first", 40);
  private static final String SECOND = Messages.of("second", 55);
  private static final String LARGE = Messages.of("large", 100);
  private static final String FULL_LOG = "x".repeat(ROOM - 11) + "\n";

  private static Scenario pep;
  private static Map<String, Round.Fate> fates;

  @BeforeAll
  static void deliver(@TempDir Path base) throws Exception {
    Child.require(LIMITED);
    pep = new Scenario(base);
    account("save@x.test", SAVE, SECOND).deliver(FIRST, "save@x.test");
    account("new@x.test", SAVE, LARGE);
    account("zip@x.test", "archive if true to a.zip\ndelete if true\n", SECOND)
        .deliver(FIRST, "zip@x.test");
    account("freeze@x.test", "challenge if true ask\n", LARGE)
        .file("freeze@x.test", "ask", "Who are you?\n");
    account("log@x.test", "enable logging\n" + SAVE, FIRST).file("log@x.test", "pep.log", FULL_LOG);
    account("both@x.test", SAVE, LARGE).file("both@x.test", "pep.log", FULL_LOG);
    fates = Round.under(LIMITED, base);
  }

  private static Scenario account(String name, String rules, String incoming) throws IOException {
    return pep.file(name, "mailrule", rules).file(name, Round.INCOMING, incoming);
  }

  private static void assertKept(String account) {
    Round.Fate fate = fates.get(account);
    assertThat(fate.kept()).isTrue();
    assertThat(fate.sent()).isZero();
    assertThat(fate.problems()).contains("File too large");
  }

  @Test
  void aSaveIsTakenBackAndWorksOnceThereIsRoom() throws Exception {
    Path saved = pep.path("save@x.test", "saved");
    assertKept("save@x.test");
    assertThat(Messages.inMbox(saved)).containsExactly(FIRST);
    assertThat(pep.path("save@x.test", "pep.log")).content().contains("File too large");

    pep.deliver(LARGE, "save@x.test");
    assertThat(Messages.inMbox(saved)).containsExactly(FIRST, LARGE);
  }

  @Test
  void aFailedFirstSaveTakesUpNoRoom() {
    assertKept("new@x.test");
    assertThat(pep.path("new@x.test", "saved")).doesNotExist();
    assertThat(pep.path("new@x.test", ".pep/journal")).isEmptyFile();
  }

  @Test
  void anArchiveStaysAsItWasAndTheDeleteAfterItDoesNotCount() throws Exception {
    assertKept("zip@x.test");
    assertThat(Messages.inZip(pep.path("zip@x.test", "a.zip"))).containsExactly(FIRST);
    assertThat(pep.path("zip@x.test", ".pep/drafts")).isEmptyDirectory();
  }

  @Test
  void mailThatCannotBeFrozenIsKeptAndNobodyIsChallenged() throws Exception {
    assertKept("freeze@x.test");
    assertThat(Messages.frozen(pep, "freeze@x.test")).isEmpty();
    assertThat(pep.path("freeze@x.test", ".pep/drafts")).isEmptyDirectory();
  }

  @Test
  void aFullLogChangesNothingForTheMessage() throws Exception {
    assertThat(fates.get("log@x.test")).isEqualTo(new Round.Fate(false, 0, "[]"));
    assertThat(Messages.inMbox(pep.path("log@x.test", "saved"))).containsExactly(FIRST);
    assertThat(pep.path("log@x.test", "pep.log")).hasContent(FULL_LOG);
    assertKept("both@x.test");
    assertThat(pep.path("both@x.test", "pep.log")).hasContent(FULL_LOG);
  }
}
