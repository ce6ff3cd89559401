package org.jamespep.james.retry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Progress;
import org.jamespep.mailets.store.RecentLines;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EffectLedgerTest {
  private static final String WITH_PART =
      """
      Subject: Figures
      Content-Type: multipart/mixed; boundary=b

      --b

      Here.
      --b
      Content-Disposition: attachment; filename=a.csv

      1,2
      --b--
      """;

  private Scenario pep;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    pep = new Scenario(folder);
  }

  private Outcome handOver(String name, String message) throws Exception {
    Mail mail = pep.mail(message);
    mail.setName(name);
    MailAddress alice = new MailAddress(ALICE);
    Delivery delivery = pep.decide(mail, alice);
    Commit.carryOut(delivery, mail, alice, EffectLedger.of(delivery).orElse(Progress.NONE));
    return delivery.outcome();
  }

  @ParameterizedTest
  @CsvSource({"m,m,1", "m-!1234567,m-!7654321,1", "m!aB3x!0000,m!Zz9y!1111,1", "m,n,2"})
  void effectsHappenOnceForEachMail(String first, String second, int times) throws Exception {
    pep.rules(
        """
        enable multimatch
        append if true seen one
        append if true seen two
        forward if true bob@example.org
        """);
    handOver(first, MESSAGE);

    assertThat(handOver(second, MESSAGE).kept()).isFalse();
    assertThat(pep.sent()).hasSize(times);
    assertThat(pep.path(ALICE, "seen")).hasContent("one\ntwo\n".repeat(times));
  }

  @Test
  void anotherMessageThatJamesMadeOfTheSameMailIsNoRepeat() throws Exception {
    pep.rules("forward if true bob@example.org");
    handOver("m-!1234567", MESSAGE);
    handOver("m-!7654321", MESSAGE + "A notice about it.\n");
    assertThat(pep.sent()).hasSize(2);
  }

  @Test
  void anEffectThatFailedIsTriedAgain() throws Exception {
    pep.rules("forward if true bob@example.org").refuseMailTo("bob@example.org");
    handOver("m", MESSAGE);
    assertThat(handOver("m", MESSAGE).kept()).isTrue();
  }

  @Test
  void aLedgerThatCannotBeUsedStopsNothing() throws Exception {
    pep.rules("forward if true bob@example.org");
    Files.createDirectories(pep.path(ALICE, ".pep/done"));
    assertThat(handOver("m", MESSAGE).problems()).isEmpty();
    assertThat(pep.sent()).hasSize(1);
  }

  @Test
  void theDiceFallTheSameOnARepeatAndDifferBetweenMails() throws Exception {
    pep.rules("insert if true X-Dice {%}");
    var seen = new HashSet<List<Outcome.Insertion>>();
    for (int n = 0; n < 20; n++) {
      List<Outcome.Insertion> first = handOver(n + "!aaaa", MESSAGE).insertions();
      assertThat(handOver(n + "!bbbb", MESSAGE).insertions()).isEqualTo(first);
      seen.add(first);
    }
    assertThat(seen).hasSizeGreaterThan(10);
    assertThat(pep.path(ALICE, ".pep/done")).doesNotExist();
  }

  @Test
  void theChangedCopyIsDeliveredOnce() throws Exception {
    pep.rules("savepart if filename is a.csv got.csv");
    handOver("m", WITH_PART);
    assertThat(handOver("m", WITH_PART).keepsOriginal()).isFalse();
    assertThat(pep.handedBack()).hasSize(1);
  }

  @Test
  void aCopyThatWasCutShortNamesThePartThatWasSaved() throws Exception {
    pep.file(ALICE, "got.csv", "").rules("savepart if filename is a.csv got.csv");
    handOver("m", WITH_PART);
    Path ledger = pep.path(ALICE, ".pep/done");
    Files.write(ledger, Files.readAllLines(ledger).subList(0, 1));

    handOver("m", WITH_PART);

    assertThat(pep.handedBack().get(1).message()).contains("\"got-2.csv\"");
    assertThat(pep.path(ALICE, "got-3.csv")).doesNotExist();
  }

  @Test
  void theLinesAreBoundedAndTheNewestStay() throws Exception {
    var server = pep.rules("").server();
    var lines = new RecentLines(server.filesOf(server.account(ALICE)), ".pep/x", "1", 100);
    lines.add(Collections.nCopies(1000, "too many at once"));
    List<String> all = IntStream.range(0, 40).mapToObj(n -> "line " + n).toList();
    for (String line : all) {
      lines.add(List.of(line));
    }
    List<String> kept = lines.read();
    assertThat(kept).hasSizeBetween(10, 24).isEqualTo(all.subList(40 - kept.size(), 40));
  }
}
