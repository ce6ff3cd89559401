package org.jamespep.james.upgrade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.james.scenario.Scenario.ALICE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.james.accounts.Accounts;
import org.jamespep.james.activity.Activity;
import org.jamespep.james.downloads.DownloadSweep;
import org.jamespep.james.downloads.Downloads;
import org.jamespep.james.gateway.DueJobs;
import org.jamespep.james.holding.Holding;
import org.jamespep.james.retry.EffectLedger;
import org.jamespep.james.scenario.ReleasedData;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.james.smtp.OffenderLists;
import org.jamespep.mailets.challenge.Freezer;
import org.jamespep.mailets.challenge.Shelf;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Progress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A state file that a later release has written stays as it is, and costs no message. */
class UnknownVersionTest {
  private static final String ACCOUNT = "accounts/" + ALICE + "/.pep/";
  private static final String SHARED = "pep-state/.pep/";
  private static final String ALICES_KEY = "69b1145a03334875161ea18c1373b570";

  @TempDir Path base;
  private Scenario pep;
  private final Map<Path, byte[]> later = new HashMap<>();

  @BeforeEach
  void setUp() throws Exception {
    ReleasedData.copy(UpgradeContract.release(), base);
    pep = ReleasedData.scenario(base);
  }

  @AfterEach
  void theLaterFilesAreUntouched() {
    assertThat(later).isNotEmpty();
    later.forEach((file, bytes) -> assertThat(file).hasBinaryContent(bytes));
  }

  /** Edits a file, or each file of a folder, as a later release might have. */
  private void fromLaterRelease(String name, String regex, String replacement) throws IOException {
    try (Stream<Path> all = Files.walk(base.resolve(name))) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        String text = Files.readString(file, ISO_8859_1);
        Files.writeString(file, text.replaceFirst(regex, replacement), ISO_8859_1);
        later.put(file, Files.readAllBytes(file));
      }
    }
  }

  private void fromLaterRelease(String name) throws IOException {
    fromLaterRelease(name, "^1", "7");
  }

  private Outcome mail(String sender, String subject) throws Exception {
    Mail mail = pep.sender(sender).mail("Subject: " + subject + "\n\nHello\n");
    mail.setName("mail");
    MailAddress alice = new MailAddress(ALICE);
    Delivery delivery = pep.decide(mail, alice);
    Commit.carryOut(delivery, mail, alice, EffectLedger.of(delivery).orElse(Progress.NONE));
    return delivery.outcome();
  }

  private static void assertKeptBecauseOf(Outcome outcome, String file) {
    assertThat(outcome.kept()).isTrue();
    assertThat(outcome.problems().toString()).contains(file, "format 7");
  }

  @ParameterizedTest
  @CsvSource({
    "replies, new, delete if true with away.txt",
    "caps/maxRepliesPerDay, new, delete if true with away.txt",
    "caps/maxChallengesPerDay, new, challenge if true ask.txt",
    "caps/maxPagesPerDay, new, page if true RADIOWORKS-5551234",
    "caps/maxFaxesPerDay, new, fax if true VICTORIA-5551234",
    "challenge/asked, new, challenge if true ask.txt",
    "challenge/confirmed, confirmed, challenge if true ask.txt",
    "list-requests, new, join if true club.members club alice@example.test"
  })
  void aRuleThatNeedsTheFileKeepsTheMessage(String file, String sender, String rule)
      throws Exception {
    pep.rules(
        "enable replycache\ndisable keeppage\ndisable keepfax\n" + rule + "\ndelete if true\n");
    fromLaterRelease(ACCOUNT + file, "\\z", "7 more\n");

    assertKeptBecauseOf(mail(sender + "@sender.example", "Hello"), ".pep/" + file);
    assertThat(pep.sent()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "model, delete if bfscore < 101",
    "journal, delete if bfscore < 101",
    "model, classify if true spam",
    "journal, classify if true spam"
  })
  void theBayesFilter(String file, String rule) throws Exception {
    pep.rules(rule + "\ndelete if true\n");
    fromLaterRelease(ACCOUNT + "bayes/" + file, "\1", "\7");

    assertKeptBecauseOf(mail(Scenario.SENDER, "Hello"), ".pep/bayes/" + file);
  }

  @ParameterizedTest
  @CsvSource({"held, hold", "challenge, freeze"})
  void aRegistrationNeitherTakesMailNorLeadsToASweep(String shelf, String subject)
      throws Exception {
    fromLaterRelease(SHARED + shelf + "/accounts");

    assertKeptBecauseOf(
        mail(Scenario.SENDER, subject), ".pep/" + shelf + "/accounts/" + ALICES_KEY);
    sweepInElevenYears();
    assertThat(base.resolve(ACCOUNT + (shelf.equals("held") ? "held/mail" : "challenge/frozen")))
        .isNotEmptyDirectory();
  }

  private void sweepInElevenYears() throws Exception {
    pep.now(ReleasedData.NOW.plus(Duration.ofDays(4000)));
    pep.server().facility(Holding.class).orElseThrow().sweep();
    Freezer.expireAll(pep.server(), Duration.ofDays(1));
  }

  @ParameterizedTest
  @CsvSource({"held/mail, hold", "challenge/frozen, freeze"})
  void mailOnAShelfIsNeitherReplacedNorSwept(String folder, String subject) throws Exception {
    assertThat(mail(Scenario.SENDER, subject).kept()).isFalse();
    // Without its ledger, PEP stores the same mail under the same name again.
    Files.delete(base.resolve(ACCOUNT + "done"));
    fromLaterRelease(ACCOUNT + folder);

    assertKeptBecauseOf(mail(Scenario.SENDER, subject), ".pep/" + folder);
    sweepInElevenYears();
  }

  @Test
  void heldMailOfVersionTwoIsReadAndOfALaterOneIsNotDiscarded() throws Exception {
    Shelf shelf =
        new Shelf(
            new Shelf.Kind(".pep/held/mail", ".pep/held/accounts"),
            pep.server(),
            pep.server().account(ALICE));
    String id = shelf.list().get(0).id();

    fromLaterRelease(ACCOUNT + "held/mail", "^1(.*)", "2$1\tLists");
    assertThat(shelf.find(id).orElseThrow().folder()).contains("Lists");

    fromLaterRelease(ACCOUNT + "held/mail", "^2", "7");
    assertThatThrownBy(() -> shelf.discard(id)).hasMessageContaining(id);
    assertThatThrownBy(() -> shelf.handBack(id, HandBack.Mark.UNFILTERED)).hasMessageContaining(id);
  }

  @Test
  void anAnswerToAChallengeIsKept() throws Exception {
    fromLaterRelease(ACCOUNT + "challenge/asked");
    pep.alias(UpgradeContract.expected("answerAddress"));

    assertKeptBecauseOf(mail("waiting@sender.example", "Yes"), ".pep/challenge/asked");
    sweepInElevenYears();
  }

  @Test
  void aFullLedgerOfEffects() throws Exception {
    fromLaterRelease(ACCOUNT + "done", "^", "7\tline\n".repeat(5000));

    assertKeptBecauseOf(mail(Scenario.SENDER, "save"), ".pep/done");
  }

  @Test
  void theKnownLinesOfALedgerStillPreventARepeat() throws Exception {
    Files.copy(base.resolve(ACCOUNT + "done"), base.resolve(ACCOUNT + "done.1"));
    fromLaterRelease(ACCOUNT + "done.1");
    pep.rules("forward if true bob@example.org\n");

    mail(Scenario.SENDER, "Hello");
    assertKeptBecauseOf(mail(Scenario.SENDER, "Hello"), ".pep/done.1");
    assertThat(pep.sent()).hasSize(1);
  }

  @Test
  void aFullFileOfActivity() throws Exception {
    fromLaterRelease(ACCOUNT + "activity", "^", "7\tline\n".repeat(10_000));
    Activity activity = pep.server().facility(Activity.class).orElseThrow();

    activity.note(pep.decide(pep.mail("Subject: hold\n\n"), new MailAddress(ALICE)));
    activity.flush();
    assertThat(activity.recent(pep.server().account(ALICE))).hasSize(12);
  }

  @Test
  void queuedJobsStayWithTheirMessages() throws Exception {
    fromLaterRelease(SHARED + "dispatch", "version=1", "version=7");

    DueJobs.send(pep);
    assertThat(pep.sent()).isEmpty();
  }

  @Test
  void downloadsAreNeitherMovedNorSwept() throws Exception {
    fromLaterRelease(SHARED + "downloads", " 1", " 7");
    pep.now(ReleasedData.NOW.plus(Duration.ofDays(4000)));
    Downloads downloads = pep.server().facility(Downloads.class).orElseThrow();

    assertThatThrownBy(() -> downloads.adopt(pep.server().account(ALICE)))
        .hasMessageContainingAll(".pep/downloads/", "format 7");
    DownloadSweep.run(downloads);
    assertThat(pep.server().filesOf(pep.server().account(ALICE)).list(".pep/downloads")).hasSize(2);
  }

  @Test
  void theBlacklistAndTheStrikes() throws Exception {
    fromLaterRelease(SHARED + "smtp-blacklist", " 1", " 7");
    fromLaterRelease(SHARED + "smtp-strikes", " 1", " 7");
    OffenderLists lists = new OffenderLists(pep);

    assertThatThrownBy(() -> lists.ban("192.0.2.1"))
        .hasMessageContainingAll("smtp-blacklist", "format 7");
    assertThatThrownBy(() -> lists.strike("192.0.2.1"))
        .hasMessageContainingAll("smtp-strikes", "format 7");
  }

  @Test
  void theTimeAtWhichAnAccountWasMoved() throws Exception {
    Accounts accounts = new Accounts(pep.server());
    accounts.restore(accounts.setAside(ALICE));
    String file = ".pep/moved/" + UUID.nameUUIDFromBytes(ALICE.getBytes(UTF_8));
    assertThat(base.resolve("pep-state/" + file)).hasContent("1 2026-12-20T06:00:00Z\n");
    fromLaterRelease("pep-state/" + file);

    assertThatThrownBy(() -> accounts.setAside(ALICE)).hasMessageContaining(file);
    assertThatThrownBy(() -> accounts.isHeldSince(ALICE, ReleasedData.NOW))
        .hasMessageContaining(file);
    assertThat(pep.path(ALICE, "mailrule")).exists();
  }
}
