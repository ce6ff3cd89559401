package org.jamespep.james.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.challenge.Freezer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** James still has a message whose delivery did not return, so each test hands it over again. */
class KilledTest {
  private static final int SIGKILLED = 128 + 9;
  private static final String EARLIER = Messages.of("earlier", 300);
  private static final String SMALL = Messages.of("small", 1);
  private static final List<String> THAWS = List.of(Victim.THAW_BEGUN, Victim.THAW_HANDED_BACK);

  private static Scenario pep;

  @BeforeAll
  static void kill(@TempDir Path base) throws Exception {
    pep = new Scenario(base);
    pep.file(Victim.SAVE, "mailrule", "save if true to saved\n").deliver(SMALL, Victim.SAVE);
    pep.file(Victim.ARCHIVE, "mailrule", "archive if true to a.zip\ndelete if true\n")
        .deliver(SMALL, Victim.ARCHIVE);
    challenging(Victim.FREEZE).deliver(SMALL, Victim.FREEZE);
    for (String account : THAWS) {
      challenging(account).deliver(EARLIER, account);
    }
    Process child = Child.start(List.of(), Victim.class, base);
    try (BufferedReader output = child.inputReader(UTF_8)) {
      List<String> said = new ArrayList<>();
      long stopped =
          output
              .lines()
              .peek(said::add)
              .filter(line -> line.startsWith(Victim.STOPPED))
              .limit(5)
              .count();
      assertThat(stopped).as("%s", said).isEqualTo(5);
    } finally {
      child.destroyForcibly();
    }
    assertThat(child.waitFor()).isEqualTo(SIGKILLED);
  }

  private static Scenario challenging(String account) throws IOException {
    return pep.file(account, "mailrule", "challenge if true ask\n")
        .file(account, "ask", "Who are you?\n");
  }

  private static void handOverAgain(String account) throws Exception {
    assertThat(pep.deliver(Victim.MESSAGE, account).outcomes().get(account).problems()).isEmpty();
  }

  private static void assertPartlyWritten(String account, String name) throws IOException {
    try (Stream<Path> files = Files.walk(pep.path(account, name))) {
      assertThat(files.filter(Files::isRegularFile).map(file -> file.toFile().length()))
          .singleElement()
          .matches(size -> size > 100_000 && size < 250_000);
    }
  }

  @Test
  void inASave() throws Exception {
    Path saved = pep.path(Victim.SAVE, "saved");
    assertPartlyWritten(Victim.SAVE, ".pep/journal");
    assertThat(Messages.inMbox(saved)).containsExactly(SMALL);
    handOverAgain(Victim.SAVE);
    assertThat(Messages.inMbox(saved)).containsExactly(SMALL, Victim.MESSAGE);
  }

  @Test
  void inAnArchive() throws Exception {
    Path zip = pep.path(Victim.ARCHIVE, "a.zip");
    assertPartlyWritten(Victim.ARCHIVE, ".pep/journal");
    assertThat(Messages.inZip(zip)).containsExactly(SMALL);
    handOverAgain(Victim.ARCHIVE);
    assertThat(Messages.inZip(zip)).containsExactly(SMALL, Victim.MESSAGE);
  }

  @Test
  void inAFreeze() throws Exception {
    assertPartlyWritten(Victim.FREEZE, ".pep/drafts");
    assertThat(Messages.frozen(pep, Victim.FREEZE)).containsExactly(SMALL);
    handOverAgain(Victim.FREEZE);
    assertThat(Messages.frozen(pep, Victim.FREEZE))
        .containsExactlyInAnyOrder(SMALL, Victim.MESSAGE);
  }

  @Test
  void inAThawWhichTheNextSweepFinishes() throws Exception {
    for (String account : THAWS) {
      assertThat(Messages.frozen(pep, account)).containsExactly(EARLIER);
    }
    Freezer.expireAll(pep.server(), Duration.ofDays(7));
    assertThat(pep.handedBack())
        .allMatch(each -> each.message().equals(EARLIER.replace("\n", "\r\n")))
        .extracting(each -> each.back().account())
        .containsExactlyInAnyOrderElementsOf(THAWS);
    for (String account : THAWS) {
      assertThat(Messages.frozen(pep, account)).isEmpty();
    }
  }
}
