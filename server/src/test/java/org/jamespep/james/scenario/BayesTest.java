package org.jamespep.james.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.james.core.MailAddress;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.mailets.Classify;
import org.jamespep.mailets.bayes.Trainer;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.bayes.Count;
import org.jamespep.matchers.bayes.Example;
import org.jamespep.matchers.bayes.Label;
import org.jamespep.matchers.bayes.Model;
import org.jamespep.matchers.bayes.Tokens;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Word;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BayesTest {
  private static final String SPAM = "cheap pills winner";
  private static final String HAM = "llama walk tomorrow";

  @TempDir Path folder;
  private Scenario scenario;
  private Trainer trainer;
  private Path journal;

  @BeforeEach
  void setUp() throws IOException {
    scenario = new Scenario(folder).rules("classify if subject is s spam");
    journal = scenario.path(Scenario.ALICE, Model.JOURNAL);
    trainer =
        new Trainer(
            new DiskFolder(scenario.path(Scenario.ALICE, "")), new FileCache(Limits.STANDARD));
  }

  private static String message(int id, String words) {
    return "Message-ID: <" + id + "@x>\nSubject: s\n\n" + words + "\n";
  }

  private static Tokens tokens(String message) throws CannotTell {
    return Tokens.of(new MessageView(MessageFile.of(message.getBytes(UTF_8)), Limits.STANDARD));
  }

  private void teach(Label label, String words, int count) throws Exception {
    List<Example> examples = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      examples.add(new Example(tokens(message(i, words)), label));
    }
    trainer.learn(examples);
  }

  /** More than the journal holds. */
  private void forceSnapshot() throws Exception {
    teach(
        Label.HAM,
        IntStream.range(0, 2000)
            .mapToObj(
                i ->
                    "w"
                        + (char) ('a' + i % 26)
                        + (char) ('a' + i / 26 % 26)
                        + (char) ('a' + i / 676))
            .collect(Collectors.joining(" ")),
        40);
  }

  @ParameterizedTest
  @CsvSource({SPAM + ", false", HAM + ", true", "never seen before, true"})
  void scoresOnlyOnceTrained(String words, boolean kept) throws Exception {
    scenario.rules("delete if bfscore > 60");
    teach(Label.SPAM, SPAM, 20);
    teach(Label.HAM, HAM, 19);
    Outcome early = scenario.deliver(message(99, words)).outcome();
    assertThat(early.kept()).isTrue();
    assertThat(early.problems()).isEmpty();
    teach(Label.HAM, HAM, 20);
    assertThat(scenario.deliver(message(99, words)).outcome().kept()).isEqualTo(kept);
  }

  @Test
  void learnsAtCommitOnceWhateverServersAdd() throws Exception {
    scenario.decide(
        scenario.mail(message(1, SPAM), Scenario.ALICE), new MailAddress(Scenario.ALICE));
    assertThat(journal).doesNotExist();
    scenario.deliver(message(1, SPAM));
    scenario.deliver("Received: by x\nDelivered-To: a@b\nX-Spam-Flag: YES\n" + message(1, SPAM));
    assertThat(trainer.model().messages()).isEqualTo(new Count(1, 0));
  }

  @Test
  void aCorrectionReachesIntoTheSnapshot() throws Exception {
    teach(Label.SPAM, SPAM, 20);
    teach(Label.SPAM, HAM, 20);
    forceSnapshot();
    assertThat(trainer.model().score(tokens(message(99, HAM))).orElseThrow()).isGreaterThan(90);
    teach(Label.HAM, HAM, 20);
    assertThat(trainer.model().messages()).isEqualTo(new Count(20, 60));
    assertThat(trainer.model().score(tokens(message(99, HAM))).orElseThrow()).isLessThan(10);
  }

  @Test
  void survivesWhatAKillLeaves() throws Exception {
    teach(Label.SPAM, SPAM, 3);
    byte[] old = Files.readAllBytes(journal);
    forceSnapshot();
    assertThat(journal).doesNotExist();
    Files.write(journal, old);
    teach(Label.SPAM, SPAM, 5);
    assertThat(trainer.model().messages()).isEqualTo(new Count(5, 40));
    byte[] whole = Files.readAllBytes(journal);
    Files.write(journal, Arrays.copyOf(whole, whole.length - 5));
    assertThat(trainer.model().messages()).isEqualTo(new Count(4, 40));
    teach(Label.SPAM, SPAM, 6);
    assertThat(trainer.model().messages()).isEqualTo(new Count(6, 40));
  }

  @ParameterizedTest
  @CsvSource({
    "journal, 7, format 3",
    "journal, 27, damaged",
    "journal, 40, damaged",
    "model, 7, format 3",
    "model, 99, damaged"
  })
  void unreadableDataIsLeftAloneAndDeletesNothing(String name, int offset, String reason)
      throws Exception {
    forceSnapshot();
    teach(Label.SPAM, SPAM, 20);
    Path file = journal.resolveSibling(name);
    byte[] bytes = Files.readAllBytes(file);
    bytes[offset] ^= 2;
    Files.write(file, bytes);
    for (String rules :
        List.of("delete if bfscore > 60", "classify if true spam\ndelete if true")) {
      Outcome outcome = scenario.rules(rules).deliver(message(99, SPAM)).outcome();
      assertThat(outcome.kept()).isTrue();
      assertThat(outcome.problems().toString()).contains(reason);
    }
    assertThat(file).hasBinaryContent(bytes);
  }

  @Test
  void concurrentLessonsAllCount() throws Exception {
    List<Example> examples = new ArrayList<>();
    for (int i = 0; i < 24; i++) {
      examples.add(new Example(tokens(message(i % 12, SPAM)), Label.SPAM));
    }
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (var done :
          examples.stream()
              .map(each -> threads.submit(() -> trainer.learn(List.of(each))))
              .toList()) {
        done.get();
      }
    } finally {
      threads.shutdown();
    }
    assertThat(trainer.model().messages()).isEqualTo(new Count(12, 0));
  }

  @Test
  void anotherWordIsAnError() {
    assertThatThrownBy(() -> new Classify().configure(List.of(new Word("junk", false, 0)), 4))
        .hasMessageContaining("spam or ham");
  }
}
