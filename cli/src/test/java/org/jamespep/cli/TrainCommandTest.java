package org.jamespep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainCommandTest {
  @TempDir Path folder;
  @TempDir Path account;

  private Path mbox(String name, String words, int count) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      text.append(
          "From a@b Mon Jan  5 10:00:00 2026\nMessage-ID: <" + i + "@b>\n\n" + words + "\n\n");
    }
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void learnsOnceAndCorrects() throws IOException {
    Path spam = mbox("spam", "cheap pills", 510);
    assertThat(Run.pep("train", "--account", account, "--spam", spam, "--spam", spam).out())
        .contains("510 learnt, 0 corrected, 510 already known", "no value");
    assertThat(
            Run.pep("train", "--account", account, "--ham", mbox("ham", "cheap pills", 30)).out())
        .contains("0 learnt, 30 corrected", "480 spam and 30 good");
  }

  @Test
  void crossValidationChangesNothing() throws IOException {
    Run run =
        Run.pep(
            "train",
            "--account",
            account,
            "--cross-validate",
            5,
            "--spam",
            mbox("spam", "cheap pills", 30),
            "--ham",
            mbox("ham", "llama walk", 40));
    assertThat(run.out()).contains("bfscore > 60: 30 caught (100.00%), 0 false alarms (0.00%)");
    assertThat(account).isEmptyDirectory();
  }

  @Test
  void badArgumentsChangeNothing() throws IOException {
    Path few = mbox("few", "words", 5);
    assertThat(
            Run.pep("train", "--account", account, "--spam", few, "--ham", folder.resolve("gone"))
                .err())
        .contains("gone: no such file");
    assertThat(Run.pep("train", "--cross-validate", 2, "--spam", few).err())
        .contains("too few messages");
    assertThat(Run.pep("train", "--spam", few).status()).isEqualTo(2);
    assertThat(account).isEmptyDirectory();
  }
}
