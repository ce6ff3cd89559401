package org.jamespep.james.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.mailet.Mail;
import org.jamespep.james.learning.Change.Kind;
import org.jamespep.james.learning.Change.Spot;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.known.KnownSenders;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.bayes.Count;
import org.jamespep.matchers.bayes.Model;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LearningTest {
  private static final Instant DELIVERED = Instant.parse("2024-03-06T09:00:00.250Z");
  private static final String SAM = "sam@sender.example";

  private Mailbox mailbox;
  private Scenario pep;
  private Instant now = Instant.parse("2024-03-06T12:30:00.125Z");

  @BeforeEach
  void setUp(@TempDir Path base) {
    pep = new Scenario(base).now(now);
    mailbox = new Mailbox(pep.mailstore(), changes -> node().note(ALICE, changes));
  }

  private Learning node() {
    try {
      return pep.server().injector().getInstance(Learning.class);
    } catch (BadSyntax e) {
      throw new AssertionError(e);
    }
  }

  /** Lets this node finish, and goes on with another that shares only the files. */
  private void pass(Duration time) throws BadSyntax {
    node().adopt(pep.server().account(ALICE));
    node().catchUp();
    now = now.plus(time);
    pep.now(now);
  }

  private void pause() throws BadSyntax {
    pass(Duration.ofSeconds(10));
  }

  /** The spam, the good mail and the known senders, once all has settled. */
  private String learnt() throws Exception {
    pause();
    pause();
    PepServer server = pep.server();
    Count count = Model.read(server.account(ALICE).files(), server.cache()).messages();
    return count.spam()
        + " "
        + count.ham()
        + " "
        + new KnownSenders(server, server.account(ALICE)).entries();
  }

  /** All have one size. */
  private static String message(int number) {
    return "Message-ID: <%05d@x>\nFrom: %s\nSubject: Hay\n\nFor sale.\n".formatted(number, SAM);
  }

  private Spot delivered(String folder) {
    return mailbox.deliver(folder, message(0), DELIVERED);
  }

  @ParameterizedTest
  @CsvSource({
    "INBOX Spam, 1 0 []",
    "INBOX INBOX.junk, 1 0 []",
    "Trash Spam.Old, 1 0 []",
    "Spam INBOX, 0 1 [SAM]",
    "Junk Archive, 0 1 [SAM]",
    "Spam Trash, 0 0 []",
    "Spam Junk, 0 0 []",
    "INBOX Archive, 0 0 []",
    "Archive INBOX, 0 0 []",
    "INBOX Spamalot, 0 0 []",
    "Screener INBOX, 0 0 [SAM]",
    "Screener Trash, 0 0 []",
    "Screener INBOX Screener, 0 0 []",
    "Screener Spam Screener, 0 1 []",
    "Screener Spam, 1 0 []",
    "INBOX Spam INBOX, 0 1 [SAM]",
    "Spam INBOX Spam, 1 0 []",
    "INBOX Spam INBOX Spam, 1 0 []",
    "INBOX Spam Trash, 1 0 []",
    "Spam INBOX Archive Trash, 0 1 [SAM]",
    "Screener INBOX Archive, 0 0 [SAM]",
    "Screener INBOX Spam, 1 0 []"
  })
  void aWayThroughFoldersTeachesTheSameHoweverItIsTaken(
      String way, String expected, @TempDir Path base) throws Exception {
    List<String> folders = List.of(way.split(" ", -1));
    for (String how : List.of("move", "copy", "upload", "upload after")) {
      for (boolean slowly : List.of(false, true)) {
        setUp(base.resolve(how + slowly));
        String text = "Received: by x; Wed, 6 Mar 2024 09:00:00 +0000\n" + message(0);
        Spot spot = mailbox.deliver(folders.get(0), text, DELIVERED);
        for (String folder : folders.subList(1, folders.size())) {
          spot = step(how, spot, folder, text, slowly);
        }
        assertThat(learnt())
            .as("%s, slowly: %s", how, slowly)
            .isEqualTo(expected.replace("SAM", SAM));
      }
    }
  }

  private Spot step(String how, Spot from, String folder, String text, boolean slowly)
      throws BadSyntax, IOException {
    boolean deletesFirst = how.equals("upload after");
    if (deletesFirst) {
      mailbox.expunge(List.of(from));
      pause();
    }
    Spot to =
        how.startsWith("upload")
            ? mailbox.append(folder, "X-TUID: abcdefghijkl\n" + text, now)
            : mailbox.copy(from, folder);
    // An upload can be told only by reading it.
    if (slowly || how.startsWith("upload")) {
      pause();
    }
    if (how.equals("copy")) {
      mailbox.flag(from, Kind.MARKED_DELETED);
    } else if (!deletesFirst) {
      mailbox.expunge(List.of(from));
    }
    if (slowly) {
      pause();
    }
    return to;
  }

  @Test
  void reportingAScreenedForgeryLeavesTheRealSenderKnown() throws Exception {
    pep.file(ALICE, "mailrule.known", SAM + "\n");
    mailbox.move(delivered("Screener"), "Spam");
    assertThat(learnt()).isEqualTo("1 0 [" + SAM + "]");
  }

  @Test
  void aCopyIsNoMoveUntilTheOriginalIsDeleted() throws Exception {
    Spot spot = delivered("Spam");
    mailbox.copy(spot, "INBOX");
    assertThat(learnt()).isEqualTo("0 0 []");
    mailbox.flag(spot, Kind.MARKED_DELETED);
    assertThat(learnt()).isEqualTo("0 1 [" + SAM + "]");
  }

  @Test
  void aLateExpungeIsNoSecondDeparture() throws Exception {
    Spot spot = delivered("Spam");
    Spot rescued = mailbox.copy(spot, "INBOX");
    mailbox.flag(spot, Kind.MARKED_DELETED);
    pause();
    mailbox.move(rescued, "Junk");
    mailbox.append("Archive", message(0), DELIVERED);
    pause();
    mailbox.expunge(List.of(spot));
    assertThat(learnt()).isEqualTo("1 0 []");
  }

  @Test
  void undoingAMoveByUndeletingCorrectsIt() throws Exception {
    Spot spot = delivered("INBOX");
    Spot copy = mailbox.copy(spot, "Spam");
    mailbox.flag(spot, Kind.MARKED_DELETED);
    assertThat(learnt()).isEqualTo("1 0 []");
    mailbox.flag(spot, Kind.UNDELETED);
    mailbox.flag(copy, Kind.MARKED_DELETED);
    assertThat(learnt()).isEqualTo("0 1 [" + SAM + "]");
  }

  @Test
  void anotherNodeMayHearTheDepartureFirst() throws Exception {
    List<List<Change>> events = new ArrayList<>();
    Mailbox unheard = new Mailbox(pep.mailstore(), events::add);
    unheard.move(unheard.deliver("INBOX", message(0), DELIVERED), "Spam");
    node().note(ALICE, events.get(1));
    pass(Duration.ofSeconds(1));
    node().note(ALICE, events.get(0));
    assertThat(learnt()).isEqualTo("1 0 []");
  }

  @Test
  void emptyingSpamIsNoRescueOfACopyThatWasMadeBefore() throws Exception {
    Spot spot = delivered("INBOX");
    mailbox.copy(spot, "Archive");
    Spot moved = mailbox.move(spot, "Spam");
    pause();
    mailbox.expunge(List.of(moved));
    assertThat(learnt()).isEqualTo("1 0 []");
  }

  @Test
  void aMigrationTeachesNothingEvenIfSizesAndDatesAgree() throws Exception {
    Instant date = Instant.parse("2020-01-01T00:00:00Z");
    List<Spot> spam = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      spam.add(mailbox.append("Spam", message(i), date));
      mailbox.append("INBOX", message(1000 + i), date);
    }
    pause();
    mailbox.expunge(spam);
    assertThat(learnt()).isEqualTo("0 0 []");
  }

  @Test
  void thousandsAreMovedAtOnceAndThenBack() throws Exception {
    List<Spot> inbox =
        IntStream.range(0, 3000)
            .mapToObj(i -> mailbox.deliver("INBOX", message(i), DELIVERED.plusSeconds(i / 500)))
            .toList();
    List<Spot> spam = mailbox.copy(inbox, "Spam");
    mailbox.expunge(inbox);
    assertThat(learnt()).isEqualTo("3000 0 []");
    mailbox.copy(spam.subList(0, 700), "INBOX");
    mailbox.expunge(spam.subList(0, 700));
    assertThat(learnt()).isEqualTo("2300 700 [" + SAM + "]");
    assertThat(pep.path(ALICE, Stays.FILE)).doesNotExist();
  }

  @Test
  void whatIsStoredIsBoundedAndExpires() throws Exception {
    mailbox.expunge(Stream.generate(() -> delivered("Spam")).limit(Stays.MAX_STAYS + 1).toList());
    pass(Duration.ofMillis(Stays.LIFETIME_MILLIS + 1000));
    assertThat(Files.readAllLines(pep.path(ALICE, Stays.FILE))).hasSize(Stays.MAX_STAYS);
    pause();
    assertThat(pep.path(ALICE, Stays.FILE)).doesNotExist();
  }

  @Test
  void aFileOfAnotherVersionIsLeftAlone() throws Exception {
    pep.file(ALICE, Stays.FILE, "2\tnewer\n");
    mailbox.move(delivered("INBOX"), "Spam");
    assertThat(learnt()).isEqualTo("0 0 []");
    assertThat(pep.path(ALICE, Stays.FILE)).hasContent("2\tnewer");
  }

  @Test
  void aDamagedFilterDoesNotHoldUpApprovals() throws Exception {
    pep.file(ALICE, Model.JOURNAL, "rubbish");
    mailbox.move(delivered("Spam"), "INBOX");
    pause();
    assertThat(new KnownSenders(pep.server(), pep.server().account(ALICE)).entries())
        .containsExactly(SAM);
  }

  @Test
  void theOperatorNamesTheJunkFolders() throws Exception {
    pep.setting("junkFolders", "Werbung");
    Spot spot = mailbox.move(delivered("INBOX"), "Spam");
    assertThat(learnt()).isEqualTo("0 0 []");
    mailbox.move(spot, "Werbung");
    assertThat(learnt()).isEqualTo("1 0 []");
  }

  @ParameterizedTest
  @CsvSource({"New.People, [SAM]", "Wait/2024-03, [SAM]", "Wait, []", "News, []"})
  void aFolderOfARuleThatAsksForKnownIsAScreener(String folder, String known) throws Exception {
    pep.rules("include more\nmove if subject is news News\nmove if not known to \"new/people\"\n")
        .file(ALICE, "more", "folder if size > 1 and not (known or junk) \"Wait/%Y-%m\"\n");
    mailbox.move(delivered(folder), "INBOX");
    assertThat(learnt()).isEqualTo("0 0 " + known.replace("SAM", SAM));
  }

  @ParameterizedTest
  @CsvSource({
    "Sent, alice@example.test, all, [kim@far.example]",
    "Sent, sam@sender.example, all, []",
    "Drafts, alice@example.test, all, []",
    "Sent, alice@example.test, off, []"
  })
  void theUsersOwnMailInSentMakesItsRecipientsKnown(
      String folder, String from, String collect, String known) throws Exception {
    pep.setting("collectKnown", collect);
    mailbox.append(folder, "From: " + from + "\nTo: Kim <kim@far.example>\n\nHi\n", now);
    assertThat(learnt()).isEqualTo("0 0 " + known);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "setheader if true Subject \"[bad] {subject}\"",
        "deletepart if mimetype is text/plain",
        "insert if true X-Priority 5"
      })
  void aRescueCorrectsClassifyThoughRulesHaveChangedTheCopy(String change) throws Exception {
    pep.rules("classify if true spam\n" + change + "\nfolder if true Spam\n");
    Mail mail = pep.deliver(message(0)).mail();
    String stored =
        pep.handedBack().isEmpty()
            ? Scenario.headersFor(mail, ALICE).get(0) + "\n" + message(0)
            : pep.handedBack().get(0).message();
    assertThat(learnt()).isEqualTo("1 0 []");
    mailbox.move(mailbox.deliver("Spam", stored, DELIVERED), "INBOX");
    assertThat(learnt()).isEqualTo("0 1 [" + SAM + "]");
  }
}
