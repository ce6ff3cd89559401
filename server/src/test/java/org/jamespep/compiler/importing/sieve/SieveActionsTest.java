package org.jamespep.compiler.importing.sieve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.mailet.Mail;
import org.jamespep.compiler.importing.Format;
import org.jamespep.compiler.importing.model.Imported;
import org.jamespep.compiler.importing.model.Note;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.compiler.importing.model.Workspace;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Imported actions, on deliveries. */
class SieveActionsTest {
  private static final String REQUIRE =
      """
      require ["fileinto", "imap4flags", "copy", "mailbox", "special-use", "vacation", "vacation-seconds",
        "variables", "editheader", "duplicate", "relational", "comparator-i;ascii-numeric", "enotify"];
      """;
  private static final Instant START = Instant.parse("2024-03-06T12:30:00Z");
  private static final String PLAIN =
      "To: " + ALICE + "\nSubject: Lunch now\nX-Tag: a\nX-Tag: b\nMessage-ID: <1@x>\n\nHi\n";
  private static final String OTHER = "To: " + ALICE + "\nSubject: Work\nX-A: 1\n\nHi\n";

  @TempDir Path base;
  @TempDir Path home;

  private static Imported imported(String script) throws Unreadable {
    return Format.SIEVE.translate(
        "script", REQUIRE + script, new Workspace(Workspace.Neighbours.NONE, name -> false));
  }

  private Scenario account(String script) throws Exception {
    Scenario pep = new Scenario(base).now(START);
    Imported imported = imported(script);
    assertThat(imported.isWhole()).as("%s", imported).isTrue();
    for (Map.Entry<String, String> file : imported.files().entrySet()) {
      pep.file(ALICE, file.getKey(), file.getValue());
    }
    return pep;
  }

  private static Outcome outcome(Scenario pep, String message) throws Exception {
    Outcome outcome = pep.deliver(message).outcome();
    assertThat(outcome.problems()).isEmpty();
    return outcome;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "addflag \"\\\\seen  b\"; fileinto \"A\"; removeflag \"B\"; fileinto \"B\"; setflag \"c\"; keep;",
        "addflag [\"read\", \"$seen\", \"deleted\", \"keyword:x\", \"a(b\", \"\\\\Recent\", \"\"];",
        "if exists \"x-a\" { addflag \"a\"; } fileinto :copy :flags \"b \\\\Draft\" \"A\";",
        "addflag \"a\"; keep :flags \"\"; fileinto \"A\";",
        "if exists \"x-a\" { fileinto :flags \"a\" \"A\"; stop; } fileinto \"B\";",
        "addflag \"a\"; fileinto \"A\"; setflag \"b\"; fileinto \"A\";",
        "if exists \"x-a\" { addflag \"One two\"; } if hasflag \"none one\" { fileinto \"A\"; }",
        "addflag \"one two\"; if hasflag :count \"eq\" :comparator \"i;ascii-numeric\" \"2\" { fileinto \"A\"; }",
        "addflag \"one\"; if hasflag :matches \"o*\" { fileinto \"A${1}\"; }",
        "addflag \"v\" \"a \\\\Seen\"; if exists \"x-a\" { removeflag \"v\" \"A\"; } fileinto :flags \"${v}\" \"A\";",
        "setflag \"v\" \"a\"; addflag \"v\" \"b a\"; if allof (hasflag \"v\" \"b\", string \"${v}\" \"a b\") { fileinto \"A\"; }",
        "set \"v\" \"a b\"; if hasflag \"v\" \"B\" { addflag \"${v}\"; }",
        "set :upperfirst :lower \"v\" \"aBC\"; set :length \"n\" \"${v}é\"; if string :comparator \"i;octet\" \"${v}\" \"Abc\" { fileinto \"A${n}\"; }",
        "if header :matches \"subject\" \"*\" { set :length \"n\" \"x${1}\"; } fileinto \"A${n}\";",
        "if exists \"x-a\" { set \"f\" \"A.B\"; } else { set \"f\" \"C\"; } fileinto :create \"In.${f}\";",
        "addheader \"X-Tag\" \"new\"; if header :count \"eq\" :comparator \"i;ascii-numeric\" \"x-tag\" \"3\" { fileinto \"A\"; }",
        "deleteheader :contains \"X-Tag\" \"A\"; if allof (header \"x-tag\" \"b\", not header \"x-tag\" \"a\") { fileinto \"A\"; }",
        "deleteheader :index 1 :last \"X-Tag\"; deleteheader \"Received\"; if header \"x-tag\" \"b\" { fileinto \"A\"; }",
        "if mailboxexists \"inbox\" { fileinto :specialuse \"\\\\Junk\" \"A\"; } if mailboxexists \"None\" { fileinto \"B\"; }",
        "redirect \"Bob B <bob@example.org>\";"
      })
  void decidesAsDovecotDoes(String script) throws Exception {
    SieveTestCommand.require();
    ImportedAccount pep = new ImportedAccount(base, REQUIRE + script, Workspace.Neighbours.NONE);
    assertThat(pep.imported().isWhole()).as("%s", pep.imported()).isTrue();
    for (String message : List.of(PLAIN, OTHER)) {
      Letter letter = new Letter(Scenario.SENDER, ALICE, message);
      assertThat(pep.decide(letter))
          .as("%s%n%s", pep.imported().files(), message)
          .isEqualTo(
              new SieveTestCommand(home, home).decide(REQUIRE + script, letter).orElseThrow());
    }
  }

  @Test
  void flagsBeforeAStopAreMarks() throws Exception {
    assertThat(
            imported("if exists \"x-a\" { fileinto :flags \"\\\\Seen\" \"A\"; stop; }")
                .files()
                .get("mailrule"))
        .endsWith("mark if x-a exists \"read\"\nmove if x-a exists to \"A\"\n");
  }

  @Test
  void aNoticeThatIsLeftOutHoldsNothingBack() throws Exception {
    Imported imported =
        imported("addflag \"\\\\Deleted a\";\nnotify \"xmpp:a@b.example\";\ndiscard;");

    assertThat(imported.notes()).hasSize(1).allMatch(Note::leftOut);
    assertThat(imported.files().get("mailrule"))
        .contains("addflag if true \"\\Deleted\"", "mark if true \"a\"", "\ndelete if true\n");
  }

  @Test
  void aReasonStaysText() throws Exception {
    Imported imported = imported("vacation :from \"Al <al@b.example>\" \"To: x@y.example\n{to}\";");

    assertThat(imported.files().get("vacation.txt"))
        .isEqualTo(
            "Subject: Auto: {subject}\nFrom: Al <al@b.example>\n\nTo: x@y.example\n\\{to}\n");
    assertThat(imported.notes()).isEmpty();
  }

  @Test
  void vacationHeedsOtherAddressesAndShortIntervals() throws Exception {
    Scenario pep =
        account(
            "vacation :seconds 1800 :addresses [\"Al <al@b.example>\", \"c@b.example\"] \"Away\";");
    String message = "To: AL@b.example\n\nHi\n";

    assertThat(outcome(pep, "To: other@b.example\n\nHi\n").sends()).isEmpty();
    assertThat(outcome(pep, message).sends()).hasSize(1);
    assertThat(outcome(pep.now(START.plusSeconds(1799)), message).sends()).isEmpty();
    assertThat(outcome(pep.now(START.plusSeconds(1800)), message).sends()).hasSize(1);
    assertThat(outcome(pep.sender("c@b.example"), message).sends()).isEmpty();
  }

  @Test
  void vacationAnswersMailThatIsFiledWhereTheOperatorKeepsJunk() throws Exception {
    Scenario pep = account("vacation \"Away\"; fileinto \"Werbung\";");

    assertThat(outcome(pep.setting("junkFolders", "Werbung"), PLAIN).sends()).hasSize(1);
  }

  @Test
  void repliesWithOneHandleCountAsOne() throws Exception {
    Scenario pep =
        account(
            "if exists \"x-a\" { vacation :handle \"h\" \"A\"; } else { vacation :handle \"h\" \"B\"; }");

    assertThat(outcome(pep, PLAIN).sends()).hasSize(1);
    assertThat(outcome(pep, OTHER).sends()).isEmpty();
  }

  @Test
  void anIdCountsOnlyIfItsTestIsReached() throws Exception {
    Scenario pep = account("if allof (exists \"x-list\", duplicate) { discard; }");

    assertThat(outcome(pep, PLAIN).kept()).isTrue();
    assertThat(outcome(pep, "X-List: a\n" + PLAIN).kept()).isTrue();
    assertThat(outcome(pep, "X-List: b\n" + PLAIN).kept()).isFalse();
    assertThat(outcome(pep.now(START.plus(Duration.ofHours(12))), "X-List: c\n" + PLAIN).kept())
        .isTrue();
  }

  @Test
  void lastRenewsAnId() throws Exception {
    Scenario pep = account("if duplicate :header \"x-a\" :seconds 60 :last { discard; }");

    assertThat(outcome(pep, OTHER).kept()).isTrue();
    assertThat(outcome(pep.now(START.plusSeconds(50)), OTHER).kept()).isFalse();
    assertThat(outcome(pep.now(START.plusSeconds(100)), OTHER).kept()).isFalse();
    assertThat(outcome(pep, PLAIN).kept()).isTrue();
    assertThat(outcome(pep, PLAIN).kept()).isTrue();
  }

  @Test
  void aMailThatIsHandedOverAgainIsNoDuplicate() throws Exception {
    Scenario pep = account("if duplicate { discard; }");
    for (int i = 0; i < 2; i++) {
      Mail mail = pep.mail(PLAIN);
      mail.setName("same");
      assertThat(pep.deliver(mail).outcome().kept()).isTrue();
    }
  }

  @Test
  void aSpecialUseIsTakenOnceTheUserHasItsFolder() throws Exception {
    Scenario pep =
        account(
            "if exists \"x-a\" { fileinto :copy \"Trash\"; stop; } fileinto :specialuse \"\\\\Trash\" \"Bin\";");

    assertThat(outcome(pep, PLAIN).folders()).containsExactly("Bin");
    outcome(pep, OTHER);
    assertThat(outcome(pep, PLAIN).folders()).containsExactly("Trash");
  }

  @Test
  void protonsComparatorIsPepsOwnWayWithCase() throws Exception {
    assertThat(
            imported(
                    "if header :comparator \"i;unicode-casemap\" :contains \"subject\" \"Über\" { discard; }")
                .files()
                .get("mailrule"))
        .endsWith("subject contains \"Über\"\n");
  }

  @Test
  void mailThatAGapMayHaveKeptIsNotFlaggedDeleted() throws Exception {
    assertThat(
            imported("if spamtest \"0\" { stop; }\naddflag \"\\\\Deleted\";")
                .files()
                .get("mailrule"))
        .doesNotContain("addflag if");
  }

  @Test
  void anErrorKeepsTheMailUnlessItWouldUndoSomething() throws Exception {
    assertThat(imported("error \"x\"; discard;").files().get("mailrule"))
        .isEqualTo("keep if true\n");
    assertThat(imported("fileinto \"A\"; error \"x\";").isWhole()).isFalse();
  }
}
