package org.jamespep.james.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every store of accounts' files must do. */
public abstract class AccountFilesContract {
  private static final Content FAILING =
      out -> {
        out.write(new byte[200_000]);
        throw new IOException("no room");
      };

  /** A new handle on an account, which is empty at the start of each test. */
  protected abstract AccountFiles account(String user) throws IOException;

  protected static Content text(String text) {
    return Content.of(text.getBytes(UTF_8));
  }

  protected static String read(AccountFiles files, String name) throws IOException {
    try (InputStream in = files.open(name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @Test
  void checkingAFileDoesNotCreateIt() throws IOException {
    AccountFiles files = account("alice");
    files.checkWritable("saved");
    assertThat(files.version("saved")).isEmpty();
    assertThatThrownBy(() -> files.open("saved")).isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void measuresMovesListsAndDeletes() throws IOException {
    AccountFiles files = account("alice");
    files.append("b", text("12345"));
    files.replace("a", text("old"));
    files.replace(".pep/deep/down/state", text("x"));
    files.move("b", "a");

    assertThat(files.size("a")).isEqualTo(5);
    assertThat(files.size("b")).isZero();
    assertThat(files.list(""))
        .extracting(AccountFiles.StoredFile::name)
        .containsExactly(".pep/deep/down/state", "a");
    assertThat(files.list(".pep/deep"))
        .extracting(AccountFiles.StoredFile::size)
        .containsExactly(1L);
    assertThat(files.list(".pep/none")).isEmpty();
    assertThat(files.delete("a")).isTrue();
    assertThat(files.delete("a")).isFalse();
    assertThatThrownBy(() -> files.move("a", "b")).isInstanceOf(IOException.class);
  }

  @Test
  void exclusiveWorkLosesNoUpdate() throws Exception {
    account("alice").replace("count", text("0"));
    Callable<Boolean> increment =
        () -> {
          AccountFiles files = account("alice");
          return files.exclusively(
              () -> {
                files.replace(
                    "count", text(String.valueOf(Integer.parseInt(read(files, "count")) + 1)));
                files.append("marks", text("."));
                return true;
              });
        };
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (Future<Boolean> done : threads.invokeAll(Collections.nCopies(20, increment))) {
        done.get();
      }
    } finally {
      threads.shutdown();
    }

    assertThat(read(account("alice"), "count")).isEqualTo("20");
    assertThat(account("alice").size("marks")).isEqualTo(20);
  }

  @Test
  void appendsAndReplaces() throws IOException {
    AccountFiles files = account("alice");
    files.append("saved", text("one"));
    files.append("saved", text("two"));
    assertThat(read(files, "saved")).isEqualTo("onetwo");
    files.replace("saved", text("3"));
    files.append("saved", text("4"));
    assertThat(read(files, "saved")).isEqualTo("34");
  }

  @Test
  void accountsAreApart() throws IOException {
    account("alice").replace("saved", text("one"));
    assertThat(account("bob").version("saved")).isEmpty();
    assertThat(account("alice").id())
        .isEqualTo(account("alice").id())
        .isNotEqualTo(account("bob").id());
  }

  @Test
  void everyWriteChangesTheVersion() throws IOException {
    AccountFiles files = account("alice");
    List<Optional<String>> versions = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      files.replace("list", text("a" + i));
      versions.add(files.version("list"));
      files.append("list", text("b"));
      versions.add(files.version("list"));
    }
    assertThat(versions).doesNotHaveDuplicates().allMatch(Optional::isPresent);
  }

  @Test
  void aFailedWriteChangesNothing() throws IOException {
    AccountFiles files = account("alice");
    files.append("old", text("one"));
    for (String name : List.of("old", "new")) {
      assertThatIOException()
          .isThrownBy(() -> files.append(name, FAILING))
          .withMessageContainingAll(name, "no room");
      assertThatIOException()
          .isThrownBy(() -> files.replace(name, FAILING))
          .withMessageContainingAll(name, "no room");
    }
    assertThat(files.version("new")).isEmpty();
    files.append("old", text("two"));
    assertThat(read(files, "old")).isEqualTo("onetwo");
  }

  @Test
  void readersSeeTheOldContentUntilAReplaceEnds() throws IOException {
    AccountFiles files = account("alice");
    files.replace("list", text("old"));
    files.replace(
        "list",
        out -> {
          out.write('n');
          out.flush();
          assertThat(read(files, "list")).isEqualTo("old");
        });
    assertThat(read(files, "list")).isEqualTo("n");
  }

  @Test
  void concurrentAppendsDoNotInterleave() throws Exception {
    List<String> entries =
        "abcdefghijkl".chars().mapToObj(c -> Character.toString(c).repeat(150_000)).toList();
    List<Callable<Boolean>> appends = new ArrayList<>();
    for (String entry : entries) {
      AccountFiles files = account("alice");
      appends.add(
          () -> {
            files.append("saved", text(entry + "\n"));
            return true;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(6);
    try {
      for (Future<Boolean> append : threads.invokeAll(appends)) {
        append.get();
      }
    } finally {
      threads.shutdown();
    }
    assertThat(read(account("alice"), "saved").lines().sorted().toList().equals(entries)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ".",
        "..",
        "../bob/saved",
        "a/../../bob/saved",
        "/",
        "a//b",
        "a/",
        "a\0b",
        "..\\bob"
      })
  void refusesNamesThatAreNotInsideTheAccount(String name) throws IOException {
    account("bob").replace("saved", text("private"));
    assertRefused(account("alice"), name, "");
    assertThat(read(account("bob"), "saved")).isEqualTo("private");
  }

  protected static void assertRefused(AccountFiles files, String name, String reason) {
    assertThatIOException().isThrownBy(() -> files.version(name)).withMessageContaining(reason);
    assertThatIOException()
        .isThrownBy(() -> files.open(name))
        .isNotInstanceOf(NoSuchFileException.class);
    assertUnwritable(files, name, reason);
  }

  protected static void assertUnwritable(AccountFiles files, String name, String reason) {
    assertThatIOException()
        .isThrownBy(() -> files.checkWritable(name))
        .withMessageContaining(reason);
    assertThatIOException()
        .isThrownBy(() -> files.append(name, text("x")))
        .withMessageContaining(reason);
    assertThatIOException()
        .isThrownBy(() -> files.replace(name, text("x")))
        .withMessageContaining(reason);
  }
}
