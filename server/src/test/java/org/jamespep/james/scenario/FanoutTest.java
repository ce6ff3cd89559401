package org.jamespep.james.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.mailets.delivery.CauseLedger;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.scope.Origin;
import org.jamespep.matchers.site.Limit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What one accepted message can cause. Each hop meets a new server on the same store. */
class FanoutTest {
  private static final String CAUSE = "0123456789abcdef";
  private static final String BOB = "bob@example.test";

  private Scenario pep;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    pep = new Scenario(folder);
  }

  private Outcome hop(String account) throws Exception {
    return handOver(account, Origin.nameCausedBy(CAUSE));
  }

  private Outcome handOver(String account, String name) throws Exception {
    Mail mail = pep.setting("timeZone", "UTC").mail(Scenario.MESSAGE, account);
    mail.setName(name);
    MailAddress recipient = new MailAddress(account);
    Delivery delivery = pep.decide(mail, recipient);
    Commit.carryOut(delivery, mail, recipient);
    return delivery.outcome();
  }

  private void distributes(String account, String... members) throws IOException {
    pep.file(account, "mailrule", "distribute if true team")
        .file(account, "team", String.join("\n", members));
  }

  private List<String> reached() {
    return pep.sent().stream().flatMap(sent -> sent.recipients().stream()).toList();
  }

  @Test
  void aMemberOfTwoSublistsGetsOneCopy() throws Exception {
    distributes(Scenario.ALICE, "a@x.org", "both@x.org");
    distributes(BOB, "BOTH@x.org", "b@x.org");

    assertThat(hop(Scenario.ALICE).kept()).isFalse();
    Outcome second = hop(BOB);

    assertThat(reached()).containsExactly("a@x.org", "both@x.org", "b@x.org");
    assertThat(second.kept()).isFalse();
    assertThat(second.problems()).isEmpty();
  }

  @Test
  void anAlteredCopyDoesNotTakeThePlaceOfAnothers() throws Exception {
    distributes(Scenario.ALICE, "a@x.org");
    pep.rules("listheader if true Subject \"Nothing to see\"\npost if true team");
    distributes(BOB, "a@x.org");

    hop(Scenario.ALICE);

    assertThat(hop(BOB).problems()).isEmpty();
    assertThat(reached()).containsExactly("a@x.org", "a@x.org");
  }

  @Test
  void twoAccountsMayForwardToOnePersonButNeitherDoesTwice() throws Exception {
    pep.rules("forward if true far@x.org").file(BOB, "mailrule", "forward if true far@x.org");

    assertThat(hop(Scenario.ALICE).kept()).isFalse();
    assertThat(hop(BOB).kept()).isFalse();
    assertThat(hop(BOB).kept()).isTrue();
    assertThat(reached()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "forward if true far@x.org",
        "distribute if true team",
        "post if true team\ndelete if true",
        "bounce if true",
        "delete if true with away",
        "notifyto far@x.org\nnotify if true",
        "challenge if true away"
      })
  void pastTheLimitNothingIsSentAndTheMessageIsKept(String rules) throws Exception {
    pep.setting("maxCausedRecipients", "2");
    distributes(Scenario.ALICE, "a@x.org", "b@x.org");
    pep.file(BOB, "mailrule", rules).file(BOB, "team", "c@x.org").file(BOB, "away", "Away.");
    hop(Scenario.ALICE);

    Outcome refused = hop(BOB);

    assertThat(reached()).containsExactly("a@x.org", "b@x.org");
    assertThat(refused.kept()).isTrue();
    assertThat(refused.problems().toString()).contains("2 (maxCausedRecipients)");
    assertThat(handOver(BOB, "another message").problems()).isEmpty();
  }

  @Test
  void aStepThatIsTriedAgainStillHasItsRecipients() throws Exception {
    pep.setting("maxCausedRecipients", "2");
    distributes(Scenario.ALICE, "a@x.org", "b@x.org");
    String name = Origin.nameCausedBy(CAUSE);
    handOver(Scenario.ALICE, name);

    // Nothing notes the first try as done, as after a crash.
    assertThat(handOver(Scenario.ALICE, name + "-!1234567").problems()).isEmpty();
    assertThat(reached()).hasSize(4);
  }

  @Test
  void anOrdinaryForwardLeavesNoRecord() throws Exception {
    pep.rules("forward if true far@x.org").deliver(Scenario.MESSAGE);

    assertThat(reached()).hasSize(1);
    assertThat(pep.server().sharedFiles().list(".pep/caused")).isEmpty();
  }

  @Test
  void theLimitGrowsWithTheLongestList() throws Exception {
    pep.setting("maxDistributionAddresses", "4000");

    assertThat(pep.server().limits().get(Limit.CAUSED_RECIPIENTS)).isEqualTo(20_000);
  }

  @ParameterizedTest
  @CsvSource({"6,1", "8,0"})
  void aRecordLastsAWeek(int days, int left) throws Exception {
    distributes(Scenario.ALICE, "a@x.org");
    hop(Scenario.ALICE);

    CauseLedger.expire(pep.now(Instant.now().plus(Duration.ofDays(days))).server());

    assertThat(pep.server().sharedFiles().list(".pep/caused")).hasSize(left);
  }
}
