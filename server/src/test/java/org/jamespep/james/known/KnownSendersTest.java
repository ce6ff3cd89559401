package org.jamespep.james.known;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;
import static org.jamespep.james.scenario.Scenario.SENDER;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.james.core.MailAddress;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.james.accounts.Accounts;
import org.jamespep.james.files.FileKind;
import org.jamespep.james.files.FileRole;
import org.jamespep.james.files.FileService;
import org.jamespep.james.holding.Holding;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.challenge.Freezer;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.known.KnownSenders;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Limits;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnownSendersTest {
  private static final String SCREEN = "move if not known to Screener";

  private Scenario pep;

  @BeforeEach
  void setUp(@TempDir Path base) {
    pep = new Scenario(base);
  }

  private Account alice() throws BadSyntax {
    return pep.server().account(ALICE);
  }

  private KnownSenders known() throws BadSyntax {
    return new KnownSenders(pep.server(), alice());
  }

  private static MessageView view(String head) {
    byte[] bytes = (head.replace(";", "\n") + "\n\nHi").getBytes(UTF_8);
    return new MessageView(MessageFile.of(bytes), Limits.STANDARD);
  }

  @Test
  void changesCountAtOnceAndLeaveOtherLines() throws Exception {
    pep.rules(SCREEN).file(ALICE, KnownList.FILE, "# mine\nBob <bob@example.org> # work");
    assertThat(pep.deliver(MESSAGE).outcome().folder()).contains("Screener");
    assertThat(
            known().add(List.of(SENDER, "SAM+x@sender.example", "bob@example.org", ALICE)).count())
        .isEqualTo(1);
    assertThat(pep.deliver(MESSAGE).outcome().folder()).isEmpty();
    assertThat(known().remove(List.of(SENDER))).isTrue();
    assertThat(pep.deliver(MESSAGE).outcome().folder()).contains("Screener");
    assertThat(pep.path(ALICE, KnownList.FILE))
        .hasContent("# mine\nBob <bob@example.org> # work\n");
    assertThat(pep.path(ALICE, AccountFiles.HISTORY)).doesNotExist();
  }

  @Test
  void onlyTheUserCanAddOrRemoveADomain() throws Exception {
    known().addEntry("*@example.org");
    known().addAuthorOf(view("From: *@example.net"));
    assertThat(known().removeAuthorOf(view("From: *@example.org"))).isFalse();
    assertThat(known().entries()).containsExactly("*@example.org");
    assertThat(known().removeEntry("*@example.org")).isTrue();
    assertThat(known().entries()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "To: a@x.example;Cc: B <b@x.example>;Bcc: c@x.example, a@x.example b@x.example c@x.example",
    "To: a@x.example;Resent-From: alice@example.test;Resent-To: b@x.example, b@x.example",
    "From: alice@example.test;Delivered-To: alice@example.test;To: a@x.example, a@x.example",
    "From: eve@x.example;Delivered-To: alice@example.test;To: a@x.example, ''",
    "To: a@x.example;Auto-Submitted: auto-replied, ''"
  })
  void theRecipientsOfWhatTheUserWroteAreAdded(String head, String added) throws Exception {
    known().addRecipientsOf(view(head));
    assertThat(String.join(" ", known().entries())).isEqualTo(added);
  }

  @ParameterizedTest
  @CsvSource({"maxKnownBytes, 500", "maxListBytes, 500", "maxAccountBytes, 100000"})
  void aFullListTakesNoMoreAndStillWorks(String limit, String bytes) throws Exception {
    pep.setting(limit, bytes).rules(SCREEN);
    known().add(List.of(SENDER));
    KnownSenders.Added added =
        known().add(IntStream.range(0, 1000).mapToObj(i -> i + "@example.org").toList());
    assertThat(added.count()).isBetween(1, 999);
    assertThat(added.refusal().orElseThrow()).contains("is full");
    assertThat(pep.deliver(MESSAGE).outcome().folder()).isEmpty();
    Outcome stranger = pep.deliver("From: 999@example.org\n\nHi").outcome();
    assertThat(stranger.folder()).contains("Screener");
    assertThat(stranger.problems()).isEmpty();
  }

  @Test
  void aFullAccountTakesNoMore() throws Exception {
    pep.setting("maxAccountBytes", "100000").file(ALICE, "saved", "x".repeat(100_000));
    assertThat(known().add(List.of(SENDER)).refusal().orElseThrow()).contains("no room");
  }

  @ParameterizedTest
  @CsvSource({"folder if true Parent, Parent", "bob@example.org, All"})
  void aChildNamedKnownHasRulesOfThatNameButNotTheList(String content, String folder)
      throws Exception {
    String child = "known@example.test";
    pep.setting("parents", child + "=" + ALICE)
        .file(ALICE, KnownList.FILE, content)
        .file(ALICE, "mailrule.all", "folder if true All");
    known().add(List.of(SENDER));
    Outcome outcome = pep.decide(pep.mail(MESSAGE, child), new MailAddress(child)).outcome();
    assertThat(outcome.folder()).contains(folder);
    assertThat(outcome.problems()).isEmpty();
  }

  @Test
  void theFileIsCheckedAsAList() throws Exception {
    FileService files = FileService.ofAccount(pep.server(), alice());
    FileRole role = files.roles().of(KnownList.FILE);
    assertThat(role.kind()).isEqualTo(FileKind.LIST);
    assertThat(files.check(KnownList.FILE, "# x\na@b.example\nbob".getBytes(UTF_8), role))
        .extracting(Diagnostic::line)
        .containsExactly(3);
  }

  @Test
  void aListAloneDoesNotStandInTheWayOfARename() throws Exception {
    known().add(List.of(SENDER));
    pep.file("old@example.test", KnownList.FILE, "bob@example.org");
    new Accounts(pep.server()).rename("old@example.test", ALICE);
    assertThat(known().entries()).containsExactly("bob@example.org");
  }

  @ParameterizedTest
  @CsvSource({
    "bob@example.org, true, bob@example.org",
    "bob@example.org, false, ''",
    "alice@example.test, true, ''",
    "'bob@example.org, eve@example.org', true, ''"
  })
  void aReleaseApprovesTheAuthorIfAsked(String from, boolean approve, String added)
      throws Exception {
    String message = "From: " + from + "\n\nHi";
    pep.rules("delete if true").deliver(message);
    Holding holding = pep.server().injector().getInstance(Holding.class);
    assertThat(holding.restore(alice(), holding.list(alice()).get(0).id(), approve)).isTrue();
    assertThat(String.join(" ", known().entries())).isEqualTo(added);

    known().remove(known().entries());
    Freezer freezer = freeze(message);
    assertThat(freezer.release(freezer.list().get(0).id(), approve)).isTrue();
    assertThat(String.join(" ", known().entries())).isEqualTo(added);
  }

  @Test
  void anAnswerApprovesOnlyTheAddressThatWasAskedUntilItIsRemoved() throws Exception {
    String message = "From: bank@example.org\n\nHi";
    freeze(message).confirm(SENDER);
    assertThat(known().entries()).containsExactly(SENDER);
    assertThat(pep.deliver(message).outcome().kept()).isTrue();
    known().remove(List.of(SENDER));
    assertThat(pep.deliver(message).outcome().kept()).isFalse();
  }

  @Test
  void aListThatCannotBeWrittenStopsNoRelease() throws Exception {
    Freezer freezer = freeze(MESSAGE);
    pep.deliver(MESSAGE);
    pep.file(ALICE, KnownList.FILE + "/in the way", "");
    assertThat(freezer.release(freezer.list().get(0).id())).isTrue();
    freezer.confirm(SENDER);
    assertThat(pep.handedBack()).hasSize(2);
  }

  private Freezer freeze(String message) throws Exception {
    pep.file(ALICE, "ask", "Please answer.").rules("challenge if true ask").deliver(message);
    return new Freezer(pep.server(), alice());
  }
}
