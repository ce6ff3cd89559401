package org.jamespep.james.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.BadSyntax;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchedDiskStoreTest {
  @TempDir Path base;

  private AccountStore start() throws BadSyntax {
    return WatchedDiskStore.start(new Scenario(base).server().settings());
  }

  @Test
  void theFolderIsMadeAtTheFirstStartAndNeverAgain() throws Exception {
    AccountStore store = start();
    AccountFiles files = store.filesOf(Scenario.ALICE);
    assertThat(store.isReachable()).isTrue();
    assertThat(files.version("mailrule")).isEmpty();

    Files.move(base.resolve("accounts"), base.resolve("away"));
    assertThatIOException().isThrownBy(() -> files.version("mailrule"));
    assertThatIOException().isThrownBy(() -> files.size("mailrule"));
    assertThatIOException().isThrownBy(() -> files.list(""));
    assertThatIOException().isThrownBy(() -> files.append("pep.log", out -> {}));
    assertThatIOException().isThrownBy(() -> files.exclusively(() -> true));
    assertThatIOException().isThrownBy(() -> store.has(Scenario.ALICE));
    assertThat(store.isReachable()).isFalse();
    assertThat(start().isReachable()).isFalse();
    assertThat(base.resolve("accounts")).doesNotExist();

    Files.move(base.resolve("away"), base.resolve("accounts"));
    assertThat(files.version("mailrule")).isEmpty();
    assertThat(start().isReachable()).isTrue();
  }

  @Test
  void anEmptyFolderOnAnotherFileSystemIsAnUnmountedVolume() throws Exception {
    Path memory = Path.of("/dev/shm");
    assumeTrue(
        Files.isWritable(memory)
            && !Files.getAttribute(memory, "unix:dev").equals(Files.getAttribute(base, "unix:dev")),
        "there is no second file system");
    Path volume = Files.createTempDirectory(memory, "pep");
    try {
      Path accounts = Files.createSymbolicLink(base.resolve("accounts"), volume);
      AccountStore store = start();
      assertThat(store.isReachable()).isTrue();
      Files.delete(accounts);
      Files.createDirectory(accounts);
      assertThat(store.isReachable()).isFalse();
    } finally {
      Files.delete(volume);
    }
  }
}
