package org.jamespep.james.holding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.smtp.Junk;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HoldingTest {
  private static final Instant START = Instant.parse("2024-03-06T12:00:00Z");

  private Scenario pep;

  @BeforeEach
  void setUp(@TempDir Path folder) throws Exception {
    pep = new Scenario(folder).now(START).setting("holdDeleted", "2d").rules("delete if true");
  }

  private Holding holding() throws Exception {
    return pep.server().injector().getInstance(Holding.class);
  }

  private List<Holding.Held> held() throws Exception {
    return holding().list(pep.server().account(ALICE));
  }

  @ParameterizedTest
  @CsvSource({
    "2d, delete if true, 1",
    "2d, bounce if true, 1",
    "2d, keep if true, 0",
    "2d, forward if true bob@example.org, 0",
    "off, delete if true, 0"
  })
  void whatIsThrownAwayIsHeld(String period, String rule, int count) throws Exception {
    pep.setting("holdDeleted", period).rules(rule).deliver(MESSAGE);
    assertThat(held()).hasSize(count);
  }

  @ParameterizedTest
  @CsvSource({
    "classify if true spam;exit, 1",
    "append if true seen x;exit, 1",
    "reply if true text, 1",
    "bsave if true body, 1",
    "archive if true a.zip;delete if true, 1",
    "archive if true a.zip;exit, 0",
    "classify if true ham;save if true mail, 0",
    "distribute if true text, 0",
    "challenge if true text, 0"
  })
  void droppedMailIsHeldUnlessAnEffectPreservesIt(String lines, int count) throws Exception {
    pep.rules(lines.replace(';', '\n')).file(ALICE, "text", "bob@example.org\n");
    assertThat(pep.deliver(MESSAGE).outcome().kept()).isFalse();
    assertThat(held()).hasSize(count);
  }

  @Test
  void droppedJunkIsHeld() throws Exception {
    Mail mail = pep.rules("").file(ALICE, ".junk", "delete").mail(MESSAGE);
    Junk.MARKED.putOn(mail);
    MailAddress alice = new MailAddress(ALICE);
    Commit.carryOut(pep.decide(mail, alice), mail, alice);
    assertThat(held()).hasSize(1);
  }

  @Test
  void mailThatCannotBeHeldIsKept() throws Exception {
    pep.file(ALICE, ".pep/held", "a file in the folder's place");
    assertThat(pep.deliver(MESSAGE).outcome().kept()).isTrue();
  }

  @Test
  void onlyItsOwnerReadsAndRestoresItAndOnlyOnce() throws Exception {
    pep.deliver(MESSAGE);
    String id = held().get(0).id();
    var alice = pep.server().account(ALICE);
    var bytes = new ByteArrayOutputStream();
    holding().message(alice, id).orElseThrow().writeTo(bytes);
    String original = MESSAGE.replace("\n", "\r\n");

    assertThat(bytes.toString(StandardCharsets.UTF_8)).isEqualTo(original);
    assertThat(holding().restore(pep.server().account("bob@example.test"), id)).isFalse();
    assertThat(holding().message(alice, "../../../mailrule")).isEmpty();
    assertThat(holding().restore(alice, id)).isTrue();
    assertThat(holding().restore(alice, id)).isFalse();
    assertThat(pep.handedBack()).hasSize(1);
    assertThat(pep.handedBack().get(0).message()).isEqualTo(original);
    assertThat(pep.handedBack().get(0).back().mark()).isEqualTo(HandBack.Mark.UNFILTERED);
  }

  @ParameterizedTest
  @CsvSource({"47, 1", "48, 0"})
  void itIsSweptWhenThePeriodEnds(long hours, int left) throws Exception {
    pep.deliver(MESSAGE);
    pep.now(START.plusSeconds(hours * 3600));
    holding().sweep();
    assertThat(held()).hasSize(left);
  }
}
