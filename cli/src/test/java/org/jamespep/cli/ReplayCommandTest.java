package org.jamespep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jamespep.cli.mailbox.ProgressBar;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
  @TempDir Path folder;
  private Path mbox;
  private Path rules;

  @BeforeEach
  void saveMail() throws IOException {
    StringBuilder text = new StringBuilder();
    for (String subject : List.of("offer", "news", "offer again", "hello")) {
      text.append(
          "From a@example.org Mon Jan  7 09:00:00 2030\nFrom: a@example.org\nSubject: "
              + subject
              + "\n\nHi\n\n");
    }
    mbox = Files.writeString(folder.resolve("mbox"), text);
    Files.writeString(folder.resolve("words"), "news\n");
    rules =
        rules(
            "mailrule",
            "x = \"1\"",
            "delete if subject contains offer",
            "forward if subject is in words \"new@example.net\"",
            "keep if subject is never");
  }

  private Path rules(String name, String... lines) throws IOException {
    return Files.write(folder.resolve(name), List.of(lines));
  }

  @Test
  void countsFatesHitsAndIdleRules() {
    Run run = Run.pep("replay", rules, mbox);
    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isZero();
    assertThat(run.out().lines().map(String::strip))
        .containsExactly(
            "Messages: 4",
            "2  deleted",
            "1  kept in the inbox",
            "1  not kept, forward to new@example.net",
            "",
            "Hits per rule:",
            "2  mailrule:2: delete if subject contains offer",
            "1  mailrule:3: forward if subject is in words \"new@example.net\"",
            "",
            "Rules that never fired:",
            "0  mailrule:4: keep if subject is never");
  }

  @Test
  void namesTheChangedMessagesAndTheirLines() throws IOException {
    Path old =
        rules(
            "old",
            "delete if subject contains offer",
            "forward if subject is news \"old@example.net\"",
            "save if subject is hello greetings");
    JsonNode changes =
        new ObjectMapper()
            .readTree(Run.pep("replay", rules, mbox, "--against", old, "--json").out())
            .get("changes");
    assertThat(changes.findValuesAsText("subject")).containsExactly("news", "hello");
    assertThat(changes.at("/0/message").asText()).isEqualTo(mbox + ":7");
    assertThat(changes.at("/0/by/0/line").asInt()).isEqualTo(3);
    assertThat(changes.at("/0/wasBy/0/line").asInt()).isEqualTo(2);
    assertThat(changes.at("/1/was").asText()).contains("save to greetings");
    assertThat(changes.at("/1/by")).isEmpty();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("mbox", "words", "mailrule", "old");
    assertThat(Run.pep("replay", rules, mbox, "--against", old).out())
        .contains("fate changes: 2", "now kept in the inbox", "old:3: save");
  }

  @Test
  void readsAMaildirAndReportsBrokenRules() throws IOException {
    Path cur = Files.createDirectories(folder.resolve("Maildir/cur"));
    Files.writeString(cur.resolve("1"), "Subject: offer\n\nHi\n");
    Files.writeString(cur.resolve("2"), "no mail");
    Run run = Run.pep("replay", rules("bad", "delete if subject contians offer"), cur.getParent());
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("bad:1:19: error", "2 is skipped");
    assertThat(run.out()).contains("Messages: 1", "1  kept in the inbox", "Problems:");
  }

  @Test
  void aMissingFileIsNamed() {
    Path missing = folder.resolve("missing");
    for (Run run :
        List.of(
            Run.pep("replay", missing, mbox),
            Run.pep("replay", rules, missing),
            Run.pep("replay", rules, mbox, "--against", missing))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains(missing.toString(), "no such file");
      assertThat(run.out()).isEmpty();
    }
  }

  @Test
  void theBarAppearsOnceARunIsLong() throws IOException {
    StringWriter err = new StringWriter();
    AtomicLong seconds = new AtomicLong();
    var bar =
        new ProgressBar(
            List.of(mbox), new PrintWriter(err), true, () -> Instant.ofEpochSecond(seconds.get()));
    bar.countMessage();
    assertThat(err.toString()).isEmpty();
    seconds.set(3);
    bar.countMessage();
    bar.countMessage();
    bar.countMessage();
    bar.finish();
    assertThat(err.toString())
        .matches("\\[#{15}-{15}] 2 of 4 messages\r\\[#{30}] 4 of 4 messages\n");
  }
}
