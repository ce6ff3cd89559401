package org.jamespep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestSmtpCommandTest {
  @TempDir Path folder;
  @TempDir Path elsewhere;
  private Path message;

  @BeforeEach
  void writeAMessage() throws IOException {
    message =
        Files.writeString(
            elsewhere.resolve("a.eml"),
            "Received: from a (a [203.0.113.9]) by b\nFrom: bob@example.org\nTo: al@example.test\nSubject: Hi\n\nText\n");
  }

  @Test
  void tracesTheScore() throws IOException {
    rules(
        "Subject: \"hi\" SET $spamlevel += 30",
        "To: \"al\" SET $spamlevel += 5",
        ": IF ($spamlevel > 30) NDN 554 \"No\"");
    Run run = Run.pep("test-smtp", "--filters", folder, message);
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .containsSubsequence(
            "refused with 554 No, spam level 35",
            "+5    5  rules.MailRules:2",
            "+30   35  rules.MailRules:1");
  }

  @Test
  void takesTheSessionFromTheFlagsAndTheMessage() throws IOException {
    rules(": IF (1) SET $Seen = \"$Helo $Sender $SenderIP\" AND $Hidden = $#Bcc");
    assertThat(
            Run.pep(
                    "test-smtp",
                    "--filters",
                    folder,
                    "--helo",
                    "mx.example",
                    "--recipient",
                    "a@example.test",
                    "--recipient",
                    "b@example.test",
                    "--json",
                    message)
                .out())
        .contains(
            "\"seen\":\"mx.example bob@example.org 203.0.113.9\"", "\"hidden\":2", "\"reply\":250");
  }

  @Test
  void namesWhatIsWrongAndCarriesOn() {
    assertThat(Run.pep("test-smtp", "--filters", message, message).err())
        .contains("is not a folder");
    assertThat(Run.pep("test-smtp", "--filters", folder, "--server-ip", "x", message).status())
        .isEqualTo(2);
    Run run = Run.pep("test-smtp", "--filters", folder, elsewhere.resolve("gone"), message);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("gone: cannot be read");
    assertThat(run.out()).contains("a.eml: accepted");
  }

  @Test
  void checkReadsEachFileInItsOwnLanguage() throws IOException {
    rules("# fine", "Subject: IF (1 DONE");
    Files.writeString(folder.resolve("senders"), "+192.0.2.7\n");
    Run run = Run.pep("check", folder);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("rules.MailRules:2:", "senders: ok");
    for (Path pep : List.of(folder.resolve("mailrule"), elsewhere.resolve("rules.txt"))) {
      Files.writeString(pep, "keep if subject contains \"a\"\n");
      assertThat(Run.pep("check", pep).out()).contains(": ok");
    }
  }

  private void rules(String... lines) throws IOException {
    Files.write(folder.resolve("rules.MailRules"), List.of(lines));
  }
}
