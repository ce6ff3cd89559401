package org.jamespep.james.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.compiler.dryrun.Trial;
import org.jamespep.james.files.FileService;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.reply.Ledger;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The condition {@code duplicate}, in each store. */
abstract class DuplicateContract {
  private static final Instant START = Instant.parse("2024-03-06T12:30:00Z");
  private static final String STATE = ".pep/message-ids";
  private static final String RULE = "delete if duplicate\n";
  private static final String REMEMBER =
      "remember if true Seen \"{message-id}\" 1h\ndelete if seen is yes\n";
  private static final String COPY = "Message-ID: <1@sender.example>\n" + MESSAGE;
  private static final String BY_LIST = "X-List: llamas\n" + COPY;

  @TempDir Path base;
  private Scenario pep;

  /** Each call gives another node on the same accounts. */
  abstract Scenario node() throws Exception;

  @BeforeEach
  void setUp() throws Exception {
    pep = node().now(START);
    write("mailrule", RULE);
  }

  private AccountFiles files() throws Exception {
    return pep.server().filesOf(pep.server().account(ALICE));
  }

  private void write(String name, String text) throws Exception {
    files().replace(name, Content.of(text.getBytes(UTF_8)));
  }

  private boolean keeps(String message) throws Exception {
    return keeps(pep.mail(message));
  }

  private boolean keeps(Mail mail) throws Exception {
    Outcome outcome = pep.deliver(mail).outcome();
    assertThat(outcome.problems()).isEmpty();
    return outcome.kept();
  }

  private Mail named(String name, String message) throws Exception {
    Mail mail = pep.mail(message);
    mail.setName(name);
    return mail;
  }

  @Test
  void anIdCountsForTwelveHoursFromItsFirstDelivery() throws Exception {
    assertThat(keeps(COPY)).isTrue();
    assertThat(keeps(COPY.replace("<1@", "<2@"))).isTrue();
    pep.now(START.plus(Duration.ofHours(12)).minusSeconds(1));
    assertThat(keeps(COPY.replace("example>\nFrom", "example> (again)\nFrom"))).isFalse();
    pep.now(START.plus(Duration.ofHours(12)));
    assertThat(keeps(COPY)).isTrue();
    assertThat(new Ledger(files(), STATE).read()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Message-ID:\n", "Message-ID: <>\n"})
  void mailWithNoIdIsNeverOne(String header) throws Exception {
    assertThat(keeps(header + MESSAGE)).isTrue();
    assertThat(keeps(header + MESSAGE)).isTrue();
  }

  @Test
  void accountsAreApartAndOneThatNeverAsksHasNoState() throws Exception {
    String bob = "bob@example.test";
    pep.deliver(COPY, bob);
    assertThat(pep.server().filesOf(pep.server().account(bob)).list("")).isEmpty();
    assertThat(keeps(COPY)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"first", "first-!1234567", "first!aB3x", "error-first"})
  void aMailThatIsHandedOverAgainIsNotItsOwn(String name) throws Exception {
    assertThat(keeps(named("first", COPY))).isTrue();
    assertThat(keeps(named("second", COPY))).isFalse();
    assertThat(keeps(named(name, COPY))).isTrue();
    assertThat(keeps(named("second", COPY))).isFalse();
  }

  @Test
  void aForwardThatComesBackIsNotItsOwn() throws Exception {
    write("mailrule", RULE + "forward if x-pep-loop does not exist to alice+bills@example.test\n");

    assertThat(keeps(named("first", COPY))).isFalse();
    assertThat(keeps(named("back", "X-PEP-Loop: " + ALICE + "\n" + COPY))).isTrue();
    assertThat(keeps(named("other", "X-PEP-Loop: bob@example.test\n" + COPY))).isFalse();
  }

  @Test
  void twoTestsAndTwoAddressesAgree() throws Exception {
    write("mailrule", "score if duplicate 1\n" + RULE);
    pep.alias("desk@example.test " + ALICE);
    assertThat(keeps(COPY)).isTrue();
    assertThat(keeps(COPY)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "delete, '', true",
    "bounce, '', true",
    "folder, Spam, true",
    "challenge, ask, true",
    "folder, Lists, false",
    "save, box, false",
    "forward, bob@example.org, false"
  })
  void onlyACopyThatTheAccountAcceptsCounts(String action, String argument, boolean secondIsKept)
      throws Exception {
    write("ask", "Who are you?\n");
    write("mailrule", RULE + action + " if x-list is llamas " + argument + "\n");
    keeps(BY_LIST);
    assertThat(keeps(COPY)).isEqualTo(secondIsKept);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "keep if not x-list is llamas\ndelete if duplicate\n",
        "delete if x-list is llamas and duplicate\n"
      })
  void aCopyCountsThoughItsRunNeverCameToAsk(String rules) throws Exception {
    write("mailrule", rules);
    assertThat(keeps(COPY)).isTrue();
    assertThat(keeps(BY_LIST)).isFalse();
  }

  @Test
  void mailThatIsFrozenOnItsSecondTryIsNotItsOwnWhenThawed() throws Exception {
    keeps(named("first", COPY));
    write("ask", "Who are you?\n");
    write("mailrule", RULE + "challenge if true ask\n");
    assertThat(keeps(named("first", COPY))).isFalse();
    Mail thawed = pep.mail(COPY);
    HandBack.Mark.THAWED.putOn(thawed, ALICE);
    assertThat(keeps(thawed)).isTrue();
  }

  @Test
  void aDryRunReadsAndNotesNothing() throws Exception {
    MailAddress alice = new MailAddress(ALICE);
    assertThat(pep.decide(pep.mail(COPY), alice).outcome().kept()).isTrue();
    assertThat(keeps(COPY)).isTrue();
    assertThat(pep.decide(pep.mail(COPY), alice).outcome().kept()).isFalse();
  }

  @Test
  void aTrialDoesNotTakeStoredMailForItsOwnDuplicate() throws Exception {
    keeps(COPY);
    write("mailrule", "\n");
    PepServer server = pep.server();
    Trial trial =
        new Trial(
            server,
            server.account(ALICE),
            FileService.compile("mailrule", RULE.getBytes(UTF_8), server.limits()));
    trial.add(COPY.getBytes(UTF_8));
    assertThat(trial.losesMail()).isFalse();
  }

  @Test
  void withStateOfANewerReleaseItCannotTell() throws Exception {
    write(STATE, "7 more\n");
    write("mailrule", RULE + "delete if not duplicate\n");
    Outcome outcome = pep.deliver(COPY).outcome();
    assertThat(outcome.kept()).isTrue();
    assertThat(outcome.problems().toString()).contains(STATE, "format 7");
    assertThat(files().size(STATE)).isEqualTo("7 more\n".length());
  }

  @Test
  void aLineThatIsCutShortMakesNoMailItsOwn() throws Exception {
    keeps(named("first", COPY));
    write(STATE, new String(files().slice(STATE, 0, (int) files().size(STATE) - 5), UTF_8));
    assertThat(keeps(named("first", COPY))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        RULE,
        REMEMBER,
        RULE + REMEMBER,
        REMEMBER + "remember if true Again \"2 {message-id}\" 1h\ndelete if again is yes\n"
      })
  void ofCopiesThatArriveAtOnceOnSeveralNodesOneIsKept(String rules) throws Exception {
    write("mailrule", rules);
    List<Scenario> nodes = List.of(pep, node().now(START), node().now(START));
    CyclicBarrier start = new CyclicBarrier(nodes.size());
    ExecutorService threads = Executors.newFixedThreadPool(nodes.size());
    try {
      for (int round = 0; round < 15; round++) {
        List<Callable<Boolean>> deliveries = new ArrayList<>();
        for (Scenario node : nodes) {
          Mail mail = pep.mail(COPY.replace("<1@", "<" + round + "@"));
          deliveries.add(
              () -> {
                start.await();
                return node.deliver(mail).outcome().kept();
              });
        }
        List<Boolean> kept = new ArrayList<>();
        for (Future<Boolean> delivery : threads.invokeAll(deliveries)) {
          kept.add(delivery.get());
        }
        assertThat(kept).containsExactlyInAnyOrder(true, false, false);
      }
    } finally {
      threads.shutdownNow();
    }
  }
}
