package org.jamespep.james.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.zip.ZipInputStream;
import org.jamespep.james.quota.DiskCap;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.LineAppend;
import org.jamespep.mailets.store.ZipAppend;
import org.jamespep.matchers.site.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every store of accounts' files must do. */
public abstract class AccountFilesContract {
  private static final Path THREAD_IO = Path.of("/proc/thread-self/io");
  private static final LocalDateTime NOON = LocalDateTime.parse("2024-03-06T12:00:00");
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
  void slicesAndReplacesTheEnd() throws IOException {
    AccountFiles files = account("alice");
    assertThat(files.slice("a", 0, 2)).isEmpty();
    files.append("a", text("012"));
    files.append("a", text("345"));
    files.append("a", text("678"));
    assertThat(files.slice("a", 2, 5)).asString(UTF_8).isEqualTo("23456");
    assertThat(files.slice("a", 8, 5)).asString(UTF_8).isEqualTo("8");
    assertThat(files.slice("a", 20, 5)).isEmpty();

    files.exclusively(
        () -> {
          assertThatIOException().isThrownBy(() -> files.replaceEnd("a", 4, FAILING));
          assertThatIOException().isThrownBy(() -> files.replaceEnd("a", 10, text("x")));
          assertThat(read(files, "a")).isEqualTo("012345678");
          files.replaceEnd("a", 4, text("x"));
          assertThat(read(files, "a")).isEqualTo("0123x");
          files.replaceEnd("a", 3, text("longer"));
          return true;
        });
    assertThat(read(files, "a")).isEqualTo("012longer");
    assertThat(files.size("a")).isEqualTo(9);
  }

  @Test
  void addingToALargeFileMovesNoneOfIt() throws IOException {
    assumeTrue(Files.isReadable(THREAD_IO), "this system does not count a thread's bytes");
    AccountFiles files = new DiskCap(Limits.STANDARD, Clock.systemUTC()).on(account("alice"));
    byte[] noise = new byte[6 << 20];
    new Random(1).nextBytes(noise);
    files.append("mbox", Content.of(noise));
    ZipAppend.to(files, "a.zip", new ZipAppend.Message("big", NOON, Content.of(noise)));

    addToEach(files); // Loading classes reads bytes too.
    long before = bytesMoved();
    addToEach(files);
    assertThat(bytesMoved() - before).isBetween(100L, 1L << 20);

    try (ZipInputStream zip = new ZipInputStream(files.open("a.zip"))) {
      for (int size : List.of(noise.length, 3, 3)) {
        assertThat(zip.getNextEntry()).isNotNull();
        assertThat(zip.readAllBytes().length).isEqualTo(size);
      }
    }
  }

  private static void addToEach(AccountFiles files) throws IOException {
    LineAppend.entry(files, "mbox", text("From a\n\n"));
    LineAppend.to(files, "mbox", "line");
    files.version("mbox");
    try (InputStream in = files.open("mbox")) {
      in.readNBytes(512);
    }
    ZipAppend.check(files, "a.zip");
    ZipAppend.to(files, "a.zip", new ZipAppend.Message("m", NOON, text("new")));
  }

  /** What this thread has read and written, through files and sockets. */
  private static long bytesMoved() throws IOException {
    return Files.readAllLines(THREAD_IO).stream()
        .filter(line -> line.matches("[rw]char: .*"))
        .mapToLong(line -> Long.parseLong(line.substring("rchar: ".length())))
        .sum();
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
