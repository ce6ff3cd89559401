package org.jamespep.cli.mailbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jamespep.matchers.message.MessageFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedMailTest {
  @TempDir Path folder;

  private List<String> read(Path path) throws IOException {
    List<String> seen = new ArrayList<>();
    SavedMail.read(path, noting(seen));
    return seen;
  }

  private Visitor noting(List<String> seen) {
    return new Visitor() {
      @Override
      public void message(String name, MessageFile message) throws IOException {
        try (InputStream in = message.open()) {
          seen.add(
              inFolder(name)
                  + " "
                  + new String(in.readAllBytes(), ISO_8859_1).replace("\r\n", "|"));
        }
      }

      @Override
      public void skipped(String name, String reason) {
        seen.add(inFolder(name) + " skipped");
      }
    };
  }

  private String inFolder(String name) {
    return name.substring(folder.toString().length() + 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void splitsAndUnquotesAnMbox(String end) throws IOException {
    String longLine = "é".repeat(70_000);
    String mbox =
        String.join(
            end,
            "From a@b Mon Jan  5 10:00:00 2026",
            "A: 1",
            "",
            ">From x",
            ">>From y",
            "",
            "From here on",
            "",
            "From - Mon Jan  5 10:00:00 2026",
            "A: 2",
            "",
            longLine,
            "");
    assertThat(read(Files.writeString(folder.resolve("box"), mbox, ISO_8859_1)))
        .containsExactly(
            "box:1 A: 1||From x|>From y||From here on|", "box:9 A: 2||" + longLine + "|");
  }

  @Test
  void readsMaildirsAndFolders() throws IOException {
    for (String name : List.of("cur/1", "cur/.hidden", "new/2", "tmp/3", "index")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), "A: 1\n\n>From x\n");
    }
    Files.writeString(folder.resolve("tmp/4"), "{\"a\": 1}");
    assertThat(read(folder))
        .containsExactly(
            "cur/.hidden skipped",
            "cur/1 A: 1||>From x|",
            "index skipped",
            "new/2 A: 1||>From x|",
            "tmp/3 skipped");
    assertThat(read(folder.resolve("tmp")))
        .containsExactly("tmp/3 A: 1||>From x|", "tmp/4 skipped");
  }

  @Test
  void subfoldersAreReadOrElseNamed() throws IOException {
    for (String name : List.of("cur/1", ".Sent/cur/2", "Work/2030/new/3", ".git/4")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), "A: 1\n");
    }
    Files.writeString(folder.resolve("dovecot-uidlist"), "3 V1 N2\n");
    Files.writeString(
        folder.resolve("Work/box"), "From a Mon Jan  5 10:00:00 2026\nA: 1\n".repeat(2));
    Files.createSymbolicLink(folder.resolve("Work/up"), folder);
    List<String> seen = new ArrayList<>();
    SavedMail.readTree(folder, noting(seen));
    assertThat(seen)
        .containsExactly(
            "cur/1 A: 1|",
            ".Sent/cur/2 A: 1|",
            ".git skipped",
            "Work/box:1 A: 1|",
            "Work/box:3 A: 1|",
            "Work/2030/new/3 A: 1|",
            "Work/up skipped");
    assertThat(read(folder))
        .containsExactly("cur/1 A: 1|", ".Sent skipped", ".git skipped", "Work skipped");
  }
}
