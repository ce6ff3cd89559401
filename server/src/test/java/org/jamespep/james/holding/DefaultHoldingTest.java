package org.jamespep.james.holding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;

import com.google.common.reflect.Reflection;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.james.core.MailAddress;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.challenge.FrozenMail;
import org.jamespep.mailets.challenge.Shelf;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.store.AccountFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holding with {@code holdDeleted} not set. Here the share has room for three large messages. */
class DefaultHoldingTest {
  private static final Instant START = Instant.parse("2024-03-06T12:00:00Z");
  private static final int LARGE = 3000;

  @TempDir Path base;
  private Scenario pep;

  @BeforeEach
  void setUp() throws Exception {
    pep =
        new Scenario(base).now(START).setting("maxAccountBytes", "100000").rules("delete if true");
  }

  private Holding holding() throws Exception {
    return pep.server().injector().getInstance(Holding.class);
  }

  private List<Holding.Held> held() throws Exception {
    return holding().list(pep.server().account(ALICE));
  }

  private List<String> subjects() throws Exception {
    return held().stream().map(Holding.Held::subject).sorted().toList();
  }

  private Path fileOf(Holding.Held mail) {
    return pep.path(ALICE, ".pep/held/mail/" + mail.id());
  }

  private void drop(String subject, int bytes) throws Exception {
    Scenario.Result result = pep.deliver("Subject: " + subject + "\n\n" + "x".repeat(bytes));
    assertThat(result.mail().getRecipients()).isEmpty();
    assertThat(result.outcome().problems()).isEmpty();
  }

  /** Their files are dated in this order, which a coarse clock might not do. */
  private void fillShare() throws Exception {
    for (String subject : List.of("1", "2", "3")) {
      drop(subject, LARGE);
    }
    for (Holding.Held mail : held()) {
      Files.setLastModifiedTime(
          fileOf(mail), FileTime.from(START.plusSeconds(Long.parseLong(mail.subject()))));
    }
  }

  @ParameterizedTest
  @CsvSource({"167, 1", "168, 0"})
  void itIsHeldForSevenDays(long hours, int left) throws Exception {
    drop("a", 1);
    pep.now(START.plus(Duration.ofHours(hours)));
    holding().sweep();
    assertThat(held()).hasSize(left);
  }

  @ParameterizedTest
  @CsvSource({
    "bounce if true, 1",
    "exit, 1",
    "keep if true, 0",
    "forward if true bob@example.org, 0"
  })
  void onlyWhatIsThrownAwayIsHeld(String rule, int count) throws Exception {
    pep.rules(rule).deliver(MESSAGE);
    assertThat(held()).hasSize(count);
  }

  @Test
  void theOldestMakesRoom() throws Exception {
    fillShare();
    drop("4", LARGE);
    assertThat(subjects()).containsExactly("2", "3", "4");
  }

  @Test
  void aRestoredMessageLeavesItsRoom() throws Exception {
    fillShare();
    drop("4", 1);
    Holding.Held third =
        held().stream().filter(mail -> mail.subject().equals("3")).findAny().orElseThrow();
    assertThat(holding().restore(pep.server().account(ALICE), third.id())).isTrue();
    drop("5", 700);
    assertThat(subjects()).containsExactly("1", "2", "4", "5");
  }

  @Test
  void aMessageLargerThanTheShareIsDroppedAndCostsNoOtherItsPlace() throws Exception {
    fillShare();
    drop("huge", 10_000);
    assertThat(subjects()).containsExactly("1", "2", "3");
  }

  @Test
  void otherFilesComeFirst() throws Exception {
    fillShare();
    pep.file(ALICE, "saved", "x".repeat(93_000));
    drop("4", LARGE);
    assertThat(subjects()).containsExactly("3", "4");
    pep.file(ALICE, "saved", "x".repeat(100_000));
    drop("5", LARGE);
    assertThat(subjects()).doesNotContain("5");
  }

  @Test
  void aFileOfANewerPepIsPassedOver() throws Exception {
    fillShare();
    Path first =
        fileOf(held().stream().filter(mail -> mail.subject().equals("1")).findAny().orElseThrow());
    Files.writeString(first, "9" + Files.readString(first).substring(1));
    Files.setLastModifiedTime(first, FileTime.from(START));
    drop("4", LARGE);
    assertThat(first).exists();
    assertThat(subjects()).containsExactly("3", "4");
  }

  @ParameterizedTest
  @ValueSource(strings = {".pep", ".pep/held", ".pep/done"})
  void aStoreThatFailsKeepsNothing(String name) throws Exception {
    pep.file(ALICE, name, "9\tin the way\n");
    drop("a", 1);
  }

  @Test
  void aDryRunHoldsNothing() throws Exception {
    assertThat(pep.decide(pep.mail(MESSAGE), new MailAddress(ALICE)).outcome().effects()).isEmpty();
    assertThat(held()).isEmpty();
  }

  @Test
  void withThePeriodSetNothingMakesRoom() throws Exception {
    pep.setting("holdDeleted", "7d");
    drop("past the share", 60_000);
    assertThat(pep.deliver("Subject: b\n\n" + "x".repeat(60_000)).outcome().kept()).isTrue();
    assertThat(subjects()).containsExactly("past the share");
  }

  @Test
  void theFilesThatAreListedForEachMessageDoNotGrowWithTheShare() throws Exception {
    for (int messages : List.of(30, 150)) {
      AccountFiles disk = new DiskFolder(base.resolve("of" + messages));
      AtomicLong listed = new AtomicLong();
      AccountFiles files = countingListed(disk, listed);
      Shelf shelf =
          new Shelf(
              new Shelf.Kind(".pep/mail", ".pep/accounts"),
              pep.server(),
              pep.server().account(ALICE),
              files);
      FrozenMail label =
          Shelf.labelFor(pep.decide(pep.mail(MESSAGE), new MailAddress(ALICE)).scope(), "");
      long bytes = label.preambleBytes();
      Share share = new Share(".pep/mail", messages * bytes, 100);
      for (int n = 0; n < 2 * messages; n++) {
        share.makeRoom(bytes, files, shelf);
        String id = "%032x-%032x".formatted(n, n);
        shelf.put(
            new FrozenMail(
                id, label.frozen(), label.envelope(), label.envelopeTo(), "", label.verdicts()),
            out -> {});
      }
      assertThat(disk.list(".pep/mail")).hasSize(messages);
      assertThat(listed.get() / (2L * messages)).isBetween(1L, 10L);
    }
  }

  private static AccountFiles countingListed(AccountFiles files, AtomicLong listed) {
    return Reflection.newProxy(
        AccountFiles.class,
        (proxy, method, args) -> {
          try {
            Object result = method.invoke(files, args);
            if (result instanceof List<?> found) {
              listed.addAndGet(found.size());
            }
            return result;
          } catch (InvocationTargetException e) {
            throw e.getTargetException();
          }
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theOriginalIsHeldWhenItsTextIsDeleted(boolean promised) throws Exception {
    if (promised) {
      pep.setting("holdDeleted", "7d");
    }
    pep.rules("deletepart if size > 5");
    pep.deliver("Subject: file\nContent-Disposition: attachment\n\nsome bytes");
    pep.deliver("Subject: letter\n\nDear Alice");

    assertThat(pep.handedBack()).hasSize(2).noneMatch(copy -> copy.message().contains("Dear"));
    assertThat(subjects()).containsExactly("letter");
    assertThat(holding().restore(pep.server().account(ALICE), held().get(0).id())).isTrue();
    assertThat(pep.handedBack().get(2).message()).contains("Dear Alice");
  }

  @Test
  void anOriginalThatCannotBeHeldStillGivesWayToItsCopy() throws Exception {
    pep.rules("deletepart if size > 5");
    Outcome outcome = pep.deliver("Subject: long\n\n" + "x".repeat(10 * LARGE)).outcome();

    assertThat(outcome.superseded()).isTrue();
    assertThat(held()).isEmpty();
  }
}
