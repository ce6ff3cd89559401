package org.jamespep.james.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.apache.james.core.Username;
import org.apache.mailet.Mail;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.smtp.Junk;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What takes several deliveries, or marks on the mail. The rest is in {@code vacation.cases}. */
class VacationTest {
  private static final Instant START = Instant.parse("2024-03-06T12:30:00Z");

  private Scenario pep;

  @BeforeEach
  void setUp(@TempDir Path base) throws IOException {
    pep =
        new Scenario(base)
            .now(START)
            .file(ALICE, "away", "Away: {subject}")
            .rules("vacation if true away\ndelete if subject contains pills\n");
  }

  private int repliesAfter(String message) throws Exception {
    assertThat(pep.deliver(message).outcome().problems()).isEmpty();
    return pep.sent().size();
  }

  @ParameterizedTest
  @CsvSource({"'', 7", "3, 3", "30d, 30"})
  void aSenderIsAnsweredOnceInSoManyDays(String written, int days) throws Exception {
    pep.rules("replyinterval 1s\nvacation if true away " + written + "\n");
    assertThat(repliesAfter(MESSAGE)).isEqualTo(1);
    pep.now(START.plus(Duration.ofDays(days)).minusSeconds(1));
    assertThat(repliesAfter(MESSAGE.replace("Lunch", "Tea"))).isEqualTo(1);
    pep.now(START.plus(Duration.ofDays(days)));
    assertThat(repliesAfter(MESSAGE)).isEqualTo(2);
    pep.sender("kim@sender.example");
    assertThat(repliesAfter(MESSAGE)).isEqualTo(3);
  }

  @Test
  void aNewTextIsANewReply() throws Exception {
    pep.deliver(MESSAGE);
    pep.file(ALICE, "away", "Away for a week longer.");
    assertThat(repliesAfter(MESSAGE)).isEqualTo(2);
  }

  @Test
  void aLaterRuleDoesNotStandInForOneThatIsHeldBack() throws Exception {
    pep.file(ALICE, "other", "Gone.").rules("vacation if true away\nvacation if true other\n");
    pep.deliver(MESSAGE);
    assertThat(repliesAfter(MESSAGE)).isEqualTo(1);
  }

  @Test
  void deletedMailUsesUpNoReplyAndIsNotKeptByTheDailyLimit() throws Exception {
    String unwanted = MESSAGE.replace("Lunch", "Pills");
    pep.setting("maxRepliesPerDay", "1");
    assertThat(repliesAfter(unwanted)).isZero();
    assertThat(repliesAfter(MESSAGE)).isEqualTo(1);
    assertThat(pep.sender("kim@sender.example").deliver(unwanted).outcome().kept()).isFalse();
    assertThat(pep.deliver(MESSAGE).outcome().problems().toString()).contains("maxRepliesPerDay");
    assertThat(pep.sent()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"delete if true, 0", "move if true Spam, 0", "keep if true, 1"})
  void aFolderCopyPlaysNoPart(String last, int replies) throws Exception {
    pep.rules("vacation if true away\nfoldercopy if true Everything\n" + last + "\n");
    assertThat(repliesAfter(MESSAGE)).isEqualTo(replies);
  }

  @Test
  void junkGetsNoAnswerEvenFromANarrowRule() throws Exception {
    Mail mail = pep.rules("vacation if subject contains lunch away\n").mail(MESSAGE);
    Junk.MARKED.putOn(mail);
    assertThat(pep.deliver(mail).outcome().folder()).contains("Spam");
    assertThat(pep.sent()).isEmpty();
  }

  @Test
  void mailThatSieveHasPutInSpamGetsNoAnswer() throws Exception {
    Mail mail = pep.mail(MESSAGE);
    Commit.direct(mail, Username.of(ALICE), "Spam");
    pep.deliver(mail);
    assertThat(pep.sent()).isEmpty();
  }
}
