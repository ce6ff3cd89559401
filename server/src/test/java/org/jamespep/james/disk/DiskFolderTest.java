package org.jamespep.james.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jamespep.mailets.store.AccountFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiskFolderTest extends AccountFilesContract {
  @TempDir Path accounts;
  private Path home;
  private AccountFiles files;

  @Override
  protected AccountFiles account(String user) throws IOException {
    return new DiskFolder(Files.createDirectories(accounts.resolve(user)));
  }

  @BeforeEach
  void createAccount() throws IOException {
    files = account("alice");
    home = accounts.resolve("alice");
  }

  @Test
  void foldersAreMadeDownToTheAccountAndMustExistBelowIt() throws IOException {
    DiskFolder first = new DiskFolder(accounts.resolve("new/domain/first"));
    assertThat(first.version("mailrule")).isEmpty();
    first.checkWritable("saved");
    assertThat(accounts.resolve("new")).doesNotExist();
    first.append("saved", text("one"));
    assertThat(accounts.resolve("new/domain/first/saved")).hasContent("one");
    assertUnwritable(files, "mail/saved", "mail/saved: its folder does not exist");
    Files.createDirectory(home.resolve("mail"));
    files.append("mail/saved", text("one"));
    assertThat(home.resolve("mail/saved")).hasContent("one");
  }

  @Test
  void onlyTheRootMayBeALinkUnlessTrusted() throws IOException {
    Path secret = Files.writeString(accounts.resolve("secret"), "private");
    Files.createSymbolicLink(home.resolve("file"), secret);
    Files.createSymbolicLink(home.resolve("up"), accounts);
    Files.createSymbolicLink(home.resolve("dangling"), accounts.resolve("new"));
    for (String name : List.of("file", "up/secret", "dangling")) {
      assertRefused(files, name, name + ": symbolic links are not allowed");
    }
    assertRefused(files, secret.toString(), "must be relative");
    assertThat(read(DiskFolder.trusting(home), "up/secret")).isEqualTo("private");
    assertThat(read(new DiskFolder(home.resolve("up")), "secret")).isEqualTo("private");
  }

  @Test
  void stateIsNotWrittenThroughALink() throws IOException {
    Path outside = Files.createDirectory(accounts.resolve("outside"));
    Files.createSymbolicLink(home.resolve(".pep"), outside);
    assertThatIOException()
        .isThrownBy(() -> files.append("saved", text("x")))
        .withMessageContaining(".pep");
    assertThatIOException()
        .isThrownBy(() -> files.replace("saved", text("x")))
        .withMessageContaining(".pep");
    assertThat(outside).isEmptyDirectory();
  }

  @Test
  void refusesWhatIsNotARegularFile() throws Exception {
    Files.createDirectory(home.resolve("folder"));
    assertRefused(files, "folder", "not a regular file");
    assertThat(new ProcessBuilder("mkfifo", home.resolve("pipe").toString()).start().waitFor())
        .isZero();
    assertRefused(files, "pipe", "not a regular file");
  }

  @Test
  void neverChangesAFileThroughAHardLink() throws IOException {
    Path secret = Files.writeString(accounts.resolve("secret"), "private");
    Files.createLink(home.resolve("saved"), secret);
    assertThatIOException()
        .isThrownBy(() -> files.append("saved", text("x")))
        .withMessageContaining("hard links");
    files.replace("saved", text("x"));
    assertThat(secret).hasContent("private");
  }

  @Test
  void aFaultIsNotAMissingFileAndShowsNoPath() throws IOException {
    Path loop = Files.createSymbolicLink(accounts.resolve("loop"), accounts.resolve("loop"));
    assertThatIOException()
        .isThrownBy(() -> new DiskFolder(loop).version("mailrule"))
        .withMessageStartingWith("mailrule: ")
        .withMessageNotContaining(accounts.toString());
    assertRefused(files, "unpaired\uD800", "cannot use this file name");
  }

  @Test
  void deniedPermissionIsNotAMissingFile() throws IOException {
    Files.setPosixFilePermissions(home, Set.of());
    try {
      assumeFalse(Files.isReadable(home), "permissions do not bind the superuser");
      assertRefused(files, "mailrule", "mailrule: permission denied");
    } finally {
      Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwx------"));
    }
  }

  @Test
  void newFilesArePrivate() throws IOException {
    files.append("a", text("x"));
    files.replace("b", text("x"));
    for (String name : List.of("a", "b", ".pep/journal")) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home.resolve(name))))
          .isEqualTo("rw-------");
    }
  }

  @Test
  void seesEditsThatKeepTheSizeAndTime() throws IOException {
    Set<Optional<String>> versions = new HashSet<>();
    for (int i = 100; i < 300; i++) {
      Files.setLastModifiedTime(
          Files.writeString(home.resolve("mailrule"), "v" + i), FileTime.from(Instant.EPOCH));
      versions.add(files.version("mailrule"));
    }
    assertThat(versions).hasSize(200);
  }

  @Test
  void removesAbandonedDrafts() throws IOException {
    Path drafts = Files.createDirectories(home.resolve(".pep/drafts"));
    Files.setLastModifiedTime(
        Files.createFile(drafts.resolve("old")), FileTime.from(Instant.EPOCH));
    files.replace("list", text("x"));
    assertThat(drafts).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "old-ent, old-",
    "old-entry, old-entry",
    "old-, old-",
    "old-en+more, old-en+more",
    "old-e+, old-e+",
    "x, x"
  })
  void theNextAppendCutsOffATornEntryAndNothingElse(String found, String repaired)
      throws IOException {
    Files.writeString(home.resolve("saved"), found);
    byte[] journal =
        ByteBuffer.allocate(22).putLong(4).putInt(5).put("savedentry".getBytes(UTF_8)).array();
    Files.write(Files.createDirectory(home.resolve(".pep")).resolve("journal"), journal);
    files.append("other", text("x"));
    assertThat(read(files, "saved")).isEqualTo(repaired);
  }

  @ParameterizedTest
  @CsvSource({
    "a-END, a-END",
    "a-neD, a-END",
    "a-newe, a-END",
    "a-new00, a-END",
    "a-newer, a-newer",
    "a-other, a-other",
    "a-, a-"
  })
  void theNextLockPutsBackAnEndThatWasHalfReplaced(String found, String repaired)
      throws IOException {
    Files.writeString(home.resolve("zip"), found.replace('0', '\0'));
    ByteBuffer journal = ByteBuffer.allocate(31).putLong(2).putInt(~3);
    journal.put("zipnewerEND".getBytes(UTF_8)).putLong(3);
    Files.write(Files.createDirectory(home.resolve(".pep")).resolve("journal"), journal.array());

    assertThat(files.exclusively(() -> read(files, "zip"))).isEqualTo(repaired);
  }

  @Test
  void anEndIsNotReplacedThroughAHardLink() throws IOException {
    files.replace("zip", text("a-old"));
    Path backup = Files.createLink(accounts.resolve("backup"), home.resolve("zip"));
    files.replaceEnd("zip", 2, text("new"));
    assertThat(home.resolve("zip")).hasContent("a-new");
    assertThat(backup).hasContent("a-old");
  }

  @Test
  void aSaveWaitsForAReadersDotLockAndHoldsItsOwn() throws Exception {
    Path lock = Files.writeString(home.resolve("saved.lock"), "4711:host\n");
    var save =
        new FutureTask<>(
            () -> {
              files.appendToMailbox("saved", out -> out.write(Files.readAllBytes(lock)));
              return true;
            });
    Thread thread = new Thread(save);
    thread.start();
    while (thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING) {
      Thread.sleep(1);
    }
    assertThat(home.resolve("saved")).doesNotExist();
    Files.delete(lock);
    save.get();

    assertThat(home.resolve("saved")).hasContent("0 pep\n");
    assertThat(lock).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"'', 6, false", "4711, 6, false", "0 pep, 0, false", "Buy hay., 6, true"})
  void aStaleDotLockIsBrokenButNoOtherFile(String text, int minutes, boolean stays)
      throws IOException {
    Path lock = Files.writeString(home.resolve("saved.lock"), text + "\n");
    Files.setLastModifiedTime(lock, FileTime.from(Instant.now().minusSeconds(60L * minutes)));
    files.appendToMailbox("saved", text("x"));
    assertThat(home.resolve("saved")).hasContent("x");
    assertThat(Files.exists(lock)).isEqualTo(stays);
  }

  @Test
  void aFolderThatKeepsBecomingALinkLeadsNowhere() throws Throwable {
    Path outside = Files.createDirectory(accounts.resolve("outside"));
    Files.writeString(outside.resolve("secret"), "private");
    Path folder = Files.createDirectories(home.resolve(".pep/mail"));
    Path real = home.resolve("real");
    Path link = Files.createSymbolicLink(home.resolve("link"), outside);
    Files.move(folder, real);
    AtomicBoolean done = new AtomicBoolean();
    Thread swapper =
        new Thread(
            () -> {
              while (!done.get()) {
                for (Path each : List.of(real, link)) {
                  if (each.toFile().renameTo(folder.toFile())) {
                    LockSupport.parkNanos(20_000);
                    folder.toFile().renameTo(each.toFile());
                  } else {
                    folder.toFile().renameTo(home.resolve("made" + System.nanoTime()).toFile());
                  }
                }
              }
            });
    swapper.start();
    List<String> seen = new ArrayList<>();
    try {
      for (int i = 0; i < 300; i++) {
        mayBeRefused(() -> seen.add(read(files, ".pep/mail/secret")));
        mayBeRefused(() -> files.list(".pep/mail").forEach(file -> seen.add(file.name())));
        mayBeRefused(() -> files.append(".pep/mail/a", text("x")));
        mayBeRefused(() -> files.replace(".pep/mail/deep/b", text("x")));
        mayBeRefused(() -> files.delete(".pep/mail/secret"));
      }
    } finally {
      done.set(true);
      swapper.join();
    }
    assertThat(seen).noneMatch(each -> each.equals("private") || each.endsWith("secret"));
    assertThat(outside.toFile().list()).containsExactly("secret");
  }

  private static void mayBeRefused(Executable step) throws Throwable {
    try {
      step.execute();
    } catch (IOException ignored) {
      // It met the link, or no folder.
    }
  }

  @Test
  void aFolderThatIsOpenIsNotTheLinkThatTakesItsPlace() throws IOException {
    Path outside = Files.createDirectory(accounts.resolve("outside"));
    Files.createDirectory(home.resolve("mail"));
    try (OpenFolder mail = new Root(home, Optional.empty()).openFolder("mail")) {
      Files.move(home.resolve("mail"), home.resolve("moved"));
      Files.createSymbolicLink(home.resolve("mail"), outside);
      mail.open(Path.of("new"), StandardOpenOption.CREATE, StandardOpenOption.WRITE).close();
    }
    assertThat(outside).isEmptyDirectory();
    assertThat(home.resolve("moved/new")).exists();
  }

  @Test
  void aProcessThatDiesMidAppendLeavesNoTornEntry() throws Exception {
    files.append("saved", text("first\n"));
    assertThat(writer("die").waitFor()).isEqualTo(Writer.DIED);
    files.append("saved", text("last\n"));
    assertThat(Files.size(home.resolve("saved"))).isIn(11L, 11L + Writer.HUGE);
  }

  @Test
  void processesTakeTurns() throws Exception {
    List<Process> writers = List.of(writer("a"), writer("b"));
    for (Process writer : writers) {
      assertThat(writer.waitFor()).isZero();
    }
    List<String> lines = Files.readAllLines(home.resolve("saved"));
    assertThat(lines.size()).isEqualTo(2 * Writer.ENTRIES);
    assertThat(lines.stream().distinct().map(String::length))
        .containsExactly(Writer.LINE, Writer.LINE);
  }

  private Process writer(String task) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ProcessBuilder(
            java,
            "-cp",
            System.getProperty("java.class.path"),
            Writer.class.getName(),
            home.toString(),
            task)
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  /** Appends from another process. */
  static final class Writer {
    static final int DIED = 9;
    static final int HUGE = 32 << 20;
    static final int ENTRIES = 60;
    static final int LINE = 100_000;

    private Writer() {}

    public static void main(String[] args) throws IOException {
      Path home = Path.of(args[0]);
      DiskFolder files = new DiskFolder(home);
      if (!args[1].equals("die")) {
        for (int i = 0; i < ENTRIES; i++) {
          files.append("saved", text(args[1].repeat(LINE) + "\n"));
        }
        return;
      }
      long before = Files.size(home.resolve("saved"));
      new Thread(
              () -> {
                while (home.resolve("saved").toFile().length() == before) {
                  Thread.onSpinWait();
                }
                Runtime.getRuntime().halt(DIED);
              })
          .start();
      try {
        files.append("saved", out -> out.write(new byte[HUGE]));
      } catch (IOException e) {
        Runtime.getRuntime().halt(1);
      }
    }
  }
}
