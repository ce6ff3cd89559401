package org.jamespep.james.quota;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiskCapTest {
  @TempDir Path folder;
  private AccountFiles files;

  @BeforeEach
  void setUp() {
    Limits limits = Limits.STANDARD.with(Limit.ACCOUNT_BYTES, 1000).with(Limit.LOG_BYTES, 100);
    files =
        new DiskCap(limits, Clock.fixed(Instant.EPOCH, ZoneOffset.UTC)).on(new DiskFolder(folder));
  }

  private static Content bytes(int count) {
    return Content.of(new byte[count]);
  }

  @Test
  void theLastByteFitsAndTheNextLeavesTheFileAsItWas() throws Exception {
    files.append("a", bytes(600));
    files.replace("b", bytes(400));
    assertThatThrownBy(() -> files.append("a", bytes(1))).hasMessageContaining("maxAccountBytes");
    assertThatThrownBy(() -> files.replace("b", bytes(401)))
        .hasMessageContaining("maxAccountBytes");
    assertThat(files.list(""))
        .extracting(AccountFiles.StoredFile::size)
        .containsExactly(600L, 400L);
  }

  @Test
  void roomThatTheOwnerMakesCountsAtOnce() throws Exception {
    files.append("a", bytes(1000));
    Files.delete(folder.resolve("a"));
    files.append("b", bytes(1000));
    assertThat(files.size("b")).isEqualTo(1000);
  }

  @Test
  void aWriteThatFitsDoesNotListTheAccountAgain() throws Exception {
    files.append("a", bytes(1));
    Files.write(folder.resolve("unseen"), new byte[5000]);
    files.append("a", bytes(1));
    assertThat(files.size("a")).isEqualTo(2);
  }

  @Test
  void aWriteUnderWayHoldsItsRoomUntilItFails() throws Exception {
    Content overlapping =
        out -> {
          out.write(new byte[600]);
          files.replace("b", bytes(600));
        };
    assertThatThrownBy(() -> files.replace("a", overlapping))
        .hasMessageContaining("maxAccountBytes");
    files.replace("b", bytes(1000));
    assertThat(files.size("b")).isEqualTo(1000);
  }

  @Test
  void anAccountThatIsOverCanShrinkLogAndKeepState() throws Exception {
    Files.write(folder.resolve("big"), new byte[9000]);
    files.replace("big", bytes(8000));
    files.append("pep.log", bytes(500));
    files.replace(".pep/count", bytes(20));
    files.replace(".pep/count", bytes(2000));
    assertThatThrownBy(() -> files.replace(".pep/message", bytes(500)))
        .hasMessageContaining("maxAccountBytes");
    assertThatThrownBy(() -> files.append("pep.log", bytes(1)))
        .hasMessageContaining("maxAccountBytes");
    assertThat(files.delete("big")).isTrue();
  }

  @Test
  void aRefusedSaveKeepsTheMessageAndIsLogged() throws Exception {
    Scenario scenario =
        new Scenario(folder).setting("maxAccountBytes", "10").rules("save if true a");
    assertThat(scenario.deliver(Scenario.MESSAGE).outcome().kept()).isTrue();
    assertThat(scenario.path(Scenario.ALICE, "a")).doesNotExist();
    assertThat(scenario.path(Scenario.ALICE, "pep.log")).content().contains("10 (maxAccountBytes)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"empty", ".pep/versions/a/", ".pep/downloads/"})
  void emptyFilesCountToo(String prefix) throws Exception {
    Limits limits = Limits.STANDARD.with(Limit.ACCOUNT_BYTES, 1 << 20);
    files = new DiskCap(limits, Clock.systemUTC()).on(new DiskFolder(folder));
    files.replace("large", bytes((1 << 20) - 2 * 4096));
    files.replace(prefix + 1, bytes(0));
    files.append(prefix + 2, bytes(0));

    assertThatThrownBy(() -> files.replace(prefix + 3, bytes(0)))
        .hasMessageContaining("maxAccountBytes");
    assertThatThrownBy(() -> files.append(prefix + 3, bytes(0)))
        .hasMessageContaining("maxAccountBytes");
    files.append(prefix + 2, bytes(4096));
    assertThat(files.list("")).hasSize(3);
  }
}
