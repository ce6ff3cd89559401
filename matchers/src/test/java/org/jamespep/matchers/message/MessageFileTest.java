package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.matchers.message.Samples.file;
import static org.jamespep.matchers.message.Samples.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MessageFileTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "A: b\n\nx\ry\n",
        "A: b\r\n\r\nx\ry\r\n",
        "ï»¿A: b\r\n\nx\ry\n",
        "From a@x  Mon Jan  1 00:00:00 2001\nA: b\n\nx\ry\n"
      })
  void looksAsItWouldOverSmtp(String saved) throws IOException {
    MessageFile file = file(saved);
    assertThat(file.head()).isEqualTo("A: b\r\n");
    assertThat(read(file.body())).isEqualTo("x\ry\r\n");
    assertThat(read(file.open())).isEqualTo("A: b\r\n\r\nx\ry\r\n");
    assertThat(file.size()).isEqualTo(13);
  }

  @Test
  void aFromHeaderIsNoMboxLine() throws IOException {
    assertThat(file("From : a@x\n\n").mboxSender()).isEmpty();
    assertThat(file("From : a@x\n\n").head()).isEqualTo("From : a@x\r\n");
  }

  @Test
  void readsALargeFile(@TempDir Path folder) throws IOException {
    String message = "A: b\n\n" + "line\n".repeat(300_000);
    MessageFile file =
        MessageFile.read(
            Files.writeString(folder.resolve("m"), "From a@x Mon\r\n" + message, ISO_8859_1));
    assertThat(file.mboxSender()).contains("a@x");
    assertThat(read(file.open())).isEqualTo(message.replace("\n", "\r\n"));
  }

  @Test
  void stopsReadingAnOversizedHead() throws IOException {
    assertThat(file("x".repeat(1_000_000)).head(10_000).length()).isBetween(10_001, 40_000);
  }
}
