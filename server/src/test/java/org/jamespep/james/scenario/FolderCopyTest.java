package org.jamespep.james.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;

import java.nio.file.Path;
import java.util.List;
import org.apache.mailet.Mail;
import org.jamespep.compiler.report.OutcomeJson;
import org.jamespep.compiler.report.OutcomeStory;
import org.jamespep.james.holding.Holding;
import org.jamespep.mailets.challenge.Freezer;
import org.jamespep.mailets.challenge.Released;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Storing;
import org.jamespep.mailets.delivery.Summary;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FolderCopyTest {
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
  void setUp(@TempDir Path base) {
    pep = new Scenario(base);
  }

  private List<String> folders() {
    return pep.stored().stream().map(Scenario.Stored::folder).toList();
  }

  @ParameterizedTest
  @CsvSource({"keep,1", "delete,0"})
  void everyCopyHasTheChanges(String fate, int handedBack) throws Exception {
    pep.rules(
        "foldercopy if true A\ndeletepart if filename is a.csv\ninsert if true X-A b\n"
            + fate
            + " if true");

    assertThat(pep.deliver(WITH_PART).mail().getRecipients()).isEmpty();
    assertThat(pep.stored().get(0).message())
        .startsWith("X-A: b\r\n")
        .contains("Here.")
        .doesNotContain("1,2");
    assertThat(pep.handedBack())
        .hasSize(handedBack)
        .allMatch(back -> back.message().equals(pep.stored().get(0).message()));
  }

  @Test
  void afterAFailureTheOriginalIsKeptBesideAChangedCopy() throws Exception {
    pep.refuseMailTo("B")
        .rules(
            "deletepart if filename is a.csv\nfoldercopy if true inbox\nfoldercopy if true B\ndelete if true");

    assertThat(Scenario.recipientsOf(pep.deliver(WITH_PART).mail())).containsExactly(ALICE);
  }

  @Test
  void aMailThatJamesHandsOverAgainIsNotStoredAgain() throws Exception {
    pep.rules("foldercopy if true A\nmark if true answered");
    for (int i = 0; i < 2; i++) {
      Mail mail = pep.mail(MESSAGE);
      mail.setName("same");
      assertThat(pep.deliver(mail).mail().getRecipients()).isEmpty();
    }

    assertThat(folders()).containsExactly("A", "INBOX");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void mailThatHasACopyIsNotHeld(boolean promised) throws Exception {
    if (promised) {
      pep.setting("holdDeleted", "7d");
    }
    pep.rules("foldercopy if subject is figures A\ndelete if true");
    pep.deliver(MESSAGE);
    Outcome copied = pep.deliver(WITH_PART).outcome();

    Holding holding = pep.server().injector().getInstance(Holding.class);
    assertThat(holding.list(pep.server().account(ALICE)))
        .extracting(Holding.Held::subject)
        .containsExactly("Lunch on Friday");
    assertThat(new Summary(copied).fate()).isEqualTo("kept only as a copy in A");
  }

  @Test
  void thawedMailIsStoredOnlyWhereItIsNotYet() throws Exception {
    pep.file(ALICE, "ask", "Who?")
        .rules("foldercopy if true A\nchallenge if true ask\nfoldercopy if true B\nmove if true a");
    pep.deliver(MESSAGE);
    assertThat(folders()).containsExactly("A");

    new Freezer(pep.server(), pep.server().account(ALICE)).confirm(Scenario.SENDER);
    Mail thawed = pep.mail(MESSAGE);
    Storing.noteStored(
        thawed, ALICE, ((Released) pep.handedBack().get(0).back().message()).copies());

    assertThat(pep.deliver(thawed).mail().getRecipients()).isEmpty();
    assertThat(folders()).containsExactly("A", "B");
  }

  @Test
  void reportsNameEveryFolderAndFlag() throws Exception {
    pep.rules(
        "mark if true work\nmark if true read\nfoldercopy if subject is figures Z\nfoldercopy if subject is figures A\ndelete if subject contains lunch");
    Outcome outcome = pep.deliver(WITH_PART).outcome();

    assertThat(OutcomeJson.of("m", outcome))
        .containsEntry("folders", List.of("A", "INBOX", "Z"))
        .containsEntry("flags", List.of("\\Seen", "work"));
    assertThat(OutcomeStory.fate(outcome))
        .isEqualTo("kept in the inbox, with a copy in Z and A, marked \\Seen work");
    assertThat(OutcomeJson.of("m", pep.deliver(MESSAGE).outcome()))
        .containsEntry("folders", List.of())
        .containsEntry("flags", List.of());
  }
}
