package org.jamespep.james.quota;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.james.server.PepServer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuotasTest {
  @TempDir Path folder;

  private static Optional<Long> quota(Scenario scenario) throws Exception {
    PepServer server = scenario.server();
    return server.injector().getInstance(Quotas.class).of(server.account(Scenario.ALICE));
  }

  @ParameterizedTest
  @CsvSource({
    ",,,,",
    "lots,,,,",
    "500k,,,,512000",
    "10 MB,,,,10485760",
    "300000,,,,300000",
    "1,,,,256000",
    "1g,,,,20971520",
    ",5m,,,5242880",
    "-1,5m,,,5242880",
    "'',5m,,,5242880",
    "1m,5m,,,1048576",
    ",1g,,,1073741824",
    ",1k,,,1024",
    "1,,10,,10",
    "1g,,,1m,1048576",
    ",5m,,1m,1048576"
  })
  void theFileThenTheDefaultWithinTheBounds(
      @Nullable String file,
      @Nullable String standard,
      @Nullable String minimum,
      @Nullable String maximum,
      @Nullable Long expected)
      throws Exception {
    Scenario scenario = new Scenario(folder);
    if (file != null) {
      scenario.file(Scenario.ALICE, ".quota", file);
    }
    Optional.ofNullable(standard).ifPresent(text -> scenario.setting("quotaDefault", text));
    Optional.ofNullable(minimum).ifPresent(text -> scenario.setting("quotaMinimum", text));
    Optional.ofNullable(maximum).ifPresent(text -> scenario.setting("quotaMaximum", text));
    assertThat(quota(scenario)).isEqualTo(Optional.ofNullable(expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void anyEncodingWillDo(String charset) throws Exception {
    Scenario scenario = new Scenario(folder).rules("");
    Files.writeString(
        scenario.path(Scenario.ALICE, ".quota"), "500\u00a0K\r\n", Charset.forName(charset));
    assertThat(quota(scenario)).contains(512_000L);
  }

  @Test
  void crossedBoundsStopStartUp() {
    Scenario scenario =
        new Scenario(folder).setting("quotaMinimum", "2m").setting("quotaMaximum", "1m");
    assertThatThrownBy(scenario::server).hasMessage("<quotaMinimum> is more than <quotaMaximum>");
  }
}
