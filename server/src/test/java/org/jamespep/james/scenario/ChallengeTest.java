package org.jamespep.james.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;
import static org.jamespep.james.scenario.Scenario.SENDER;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.apache.james.core.MailAddress;
import org.jamespep.james.holding.Holding;
import org.jamespep.mailets.challenge.ChallengeAddress;
import org.jamespep.mailets.challenge.Freezer;
import org.jamespep.mailets.challenge.FrozenMail;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.reply.Ledger;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Account;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChallengeTest {
  private static final String RULE = "challenge if subject contains lunch ask\n";
  private static final String ANSWER = "Subject: yes\n\nIt is me.";
  private static final Instant START = Instant.parse("2024-03-06T12:30:00Z");
  private static final Duration WEEK = Duration.ofDays(7);

  private Scenario pep;

  @BeforeEach
  void setUp(@TempDir Path base) throws IOException {
    pep = new Scenario(base).now(START).rules(RULE).file(ALICE, "ask", "Id {challengeid}");
  }

  private Freezer freezer() throws BadSyntax {
    return new Freezer(pep.server(), pep.server().account(ALICE));
  }

  /** Returns the address to answer. */
  private String freeze() throws Exception {
    assertThat(pep.deliver(MESSAGE).outcome().kept()).isFalse();
    return RepliesTest.parse(pep.sent().get(0).message()).getHeader("From", ",");
  }

  @Test
  void anAnswerThawsOnlyThatSendersMailAndOnlyOnce() throws Exception {
    String address = freeze();
    freeze();
    assertThat(pep.sent()).hasSize(1);
    assertThat(pep.sent().get(0).message())
        .contains("Id " + ChallengeAddress.parse(address).orElseThrow().id());
    pep.sender("eve@sender.example").deliver(MESSAGE);
    pep.now(START.plusSeconds(60)).sender(SENDER).alias(address.toUpperCase(Locale.ROOT));
    assertThat(pep.server().meantBy(address, SENDER)).contains(ALICE);
    assertThat(pep.deliver(ANSWER).outcome().kept()).isFalse();
    assertThat(pep.handedBack())
        .hasSize(2)
        .allSatisfy(
            each -> {
              assertThat(each.message()).isEqualTo(MESSAGE.replace("\n", "\r\n"));
              assertThat(each.back().mark()).isEqualTo(HandBack.Mark.THAWED);
              assertThat(each.back().envelope().sender()).isEqualTo(SENDER);
              assertThat(each.back().envelope().clientIp()).isEqualTo("192.0.2.7");
              assertThat(each.back().envelopeTo()).isEqualTo(ALICE);
            });
    assertThat(pep.deliver(ANSWER).outcome().kept()).isTrue();
    assertThat(pep.alias(ALICE).deliver(MESSAGE).outcome().kept()).isTrue();
    assertThat(freezer().list()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"'',Subject: failed", "sam@sender.example,Auto-Submitted: auto-replied"})
  void aBounceOrAutomaticReplyReleasesNothing(String sender, String header) throws Exception {
    pep.alias(freeze()).sender(sender);
    assertThat(pep.deliver(header + "\n\nHi").outcome().kept()).isTrue();
    assertThat(pep.handedBack()).isEmpty();
  }

  @Test
  void aWrongIdOrAnotherAccountsReleasesNothing() throws Exception {
    String bob = "bob@example.test";
    String bobs = freeze().replace("alice", "bob");
    assertThat(pep.server().meantBy(bobs, SENDER)).isEmpty();
    assertThat(Scenario.recipientsOf(pep.alias(bobs).deliver(ANSWER, bob).mail())).contains(bob);
    pep.alias("alice-confirm-" + "0".repeat(24) + "@example.test");
    assertThat(pep.deliver(ANSWER).outcome().kept()).isTrue();
    assertThat(pep.handedBack()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "sam@sender.example,List-Id: <a.example>",
    "sam@sender.example,Precedence: bulk",
    "orders@shop.example,List-Unsubscribe: <mailto:u@shop.example>",
    "no-reply@shop.example,X-Order: 1"
  })
  void listAndShopMailGoesOnToTheNextRule(String sender, String header) throws Exception {
    pep.rules(RULE + "folder if true Next").sender(sender);
    assertThat(pep.deliver(header + "\n" + MESSAGE).outcome().folder()).contains("Next");
    assertThat(pep.sent()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"nonsense\n" + RULE, "enable multimatch\n" + RULE + "keep if true"})
  void keptMailIsNeitherFrozenNorChallenged(String rules) throws Exception {
    assertThat(pep.rules(rules).deliver(MESSAGE).outcome().kept()).isTrue();
    assertThat(pep.sent()).isEmpty();
    assertThat(freezer().list()).isEmpty();
  }

  @Test
  void aFailedChallengeKeepsTheMessageAndIsTriedAgain() throws Exception {
    assertThat(pep.refuseMailTo(SENDER).deliver(MESSAGE).outcome().kept()).isTrue();
    assertThat(freezer().list()).isEmpty();
    assertThat(pep.decide(pep.mail(MESSAGE), new MailAddress(ALICE)).outcome().sends()).hasSize(1);
  }

  @Test
  void aFailedThawLeavesTheMailFrozen() throws Exception {
    pep.alias(freeze()).refuseMailTo(ALICE);
    assertThat(pep.deliver(ANSWER).outcome().kept()).isTrue();
    Freezer.expireAll(pep.now(START.plus(WEEK)).server(), WEEK);
    assertThat(freezer().list()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({", 1", "2d, 1", "off, 0"})
  void expiredMailIsHeldForAWholePeriodFromThen(@Nullable String holdDeleted, int count)
      throws Exception {
    if (holdDeleted != null) {
      pep.setting("holdDeleted", holdDeleted);
    }
    freeze();
    Freezer.expireAll(pep.now(START.plus(WEEK)).server(), WEEK);
    holding().sweep();
    assertThat(freezer().list()).isEmpty();
    Account alice = pep.server().account(ALICE);
    for (Holding.Held mail : holding().list(alice)) {
      holding().restore(alice, mail.id());
    }
    assertThat(pep.handedBack())
        .hasSize(count)
        .allMatch(back -> back.message().equals(MESSAGE.replace("\n", "\r\n")));
  }

  @Test
  void mailThatMustBeHeldAndCannotBeStaysFrozen() throws Exception {
    pep.setting("holdDeleted", "2d").file(ALICE, ".pep/held", "a file in the folder's place");
    freeze();
    Freezer.expireAll(pep.now(START.plus(WEEK)).server(), WEEK);
    assertThat(freezer().list()).hasSize(1);
  }

  @Test
  void neitherFrozenMailNorItsAnswerIsHeld() throws Exception {
    pep.alias(freeze()).deliver(ANSWER);
    assertThat(holding().list(pep.server().account(ALICE))).isEmpty();
  }

  private Holding holding() throws BadSyntax {
    return pep.server().injector().getInstance(Holding.class);
  }

  @Test
  void oldMailExpiresAndNewerMailCanStillBeThawed() throws Exception {
    String address = freeze();
    pep.now(START.plusSeconds(1));
    freeze();
    Freezer.expireAll(pep.now(START.plus(WEEK)).server(), WEEK);
    assertThat(pep.path(ALICE, "pep.log")).content().contains("expired", "Lunch on Friday");
    pep.alias(address).deliver(ANSWER);
    assertThat(pep.handedBack()).hasSize(1);
  }

  @Test
  void oneMessageCanBeReleasedByItsId() throws Exception {
    freeze();
    FrozenMail mail = freezer().list().get(0);
    assertThat(mail.subject()).isEqualTo("Lunch on Friday");
    assertThat(freezer().release("../../../mailrule")).isFalse();
    assertThat(freezer().release(mail.id())).isTrue();
    assertThat(freezer().release(mail.id())).isFalse();
    assertThat(pep.handedBack()).hasSize(1);
  }

  @Test
  void aDryRunWritesNothing() throws Exception {
    assertThat(pep.decide(pep.mail(MESSAGE), new MailAddress(ALICE)).outcome().sends()).hasSize(1);
    assertThat(pep.path(ALICE, ".pep")).doesNotExist();
  }

  @Test
  void pastTheDailyCapMailIsKept() throws Exception {
    pep.setting("maxChallengesPerDay", "1").deliver(MESSAGE);
    assertThat(pep.sender("eve@sender.example").deliver(MESSAGE).outcome().kept()).isTrue();
    assertThat(freezer().list()).hasSize(1);
  }

  @Test
  void aSenderWithChangingTagsIsChallengedOnce() throws Exception {
    pep.sender("prvs=0001aa=kim@x.example");
    String address = freeze();
    pep.sender("prvs=0002bb=kim@x.example");
    freeze();
    assertThat(pep.sent()).hasSize(1);
    pep.alias(address).deliver(ANSWER);
    assertThat(pep.handedBack()).hasSize(2);
    assertThat(
            pep.alias(ALICE).sender("prvs=0003cc=kim@x.example").deliver(MESSAGE).outcome().kept())
        .isTrue();
  }

  @Test
  void aSenderStoredWithATagIsStillConfirmed() throws Exception {
    String sender = "prvs=0001aa=kim@x.example";
    pep.file(ALICE, ".pep/challenge/confirmed/" + Ledger.keyOf(sender), "1 " + sender + "\n");
    assertThat(pep.sender(sender).deliver(MESSAGE).outcome().kept()).isTrue();
  }
}
