package org.jamespep.james.smtp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStreamSource;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.smtp.Junk;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.message.MailSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScreeningTest {
  private static final String IP = "192.0.2.7";
  private static final Instant START = Instant.parse("2026-01-05T10:00:00Z");
  private static final String MESSAGE = "Subject:  caf\u00e9\r\n\tau lait\r\n\r\n\u00ff body";

  @TempDir Path base;
  private final MailImpl mail = MailImpl.builder().name("one").build();

  @AfterEach
  void dispose() {
    mail.dispose();
  }

  /** A newly started server on the same files. */
  private Screening at(long seconds, String... rules) throws Exception {
    Path filters = Files.createDirectories(base.resolve("filters"));
    Files.write(filters.resolve("rules.MailRules"), List.of(rules));
    return new Scenario(base)
        .setting("filters", filters.toString())
        .now(START.plusSeconds(seconds))
        .server()
        .injector()
        .getInstance(Screening.class);
  }

  private void receive(String message) throws Exception {
    mail.setMessageContent(
        MimeMessageInputStreamSource.create(
            "one", new ByteArrayInputStream(message.getBytes(ISO_8859_1))));
  }

  private String message() throws IOException {
    try (InputStream in = new MailSource(mail).open()) {
      return new String(in.readAllBytes(), ISO_8859_1);
    }
  }

  private static Screening.Client client(boolean connected) {
    return new Screening.Client(IP, "", "", false, connected);
  }

  @Test
  void aMailIsScreenedOnceAndKeepsItsOtherBytes() throws Exception {
    receive("X-Spam-Tests: forged\r\n" + MESSAGE);
    Screening screening = at(0, ": IF (1) INJECT \"X-Seen: yes\"", "X-Spam-Tests: \"*\" NDN");
    screening.screen(mail, client(true));
    screening.screen(mail, client(false));
    assertThat(message()).isEqualTo("X-Seen: yes\r\n" + MESSAGE);
  }

  @Test
  void withNoClientARefusalLosesNothingAndBansNobody() throws Exception {
    receive(MESSAGE);
    Screening screening = at(0, "^: IF (1) BLACKLIST", "^: IF (1) NDN");
    assertThat(screening.screen(mail, client(false))).isEqualTo(new Screening.Passed());
    assertThat(Junk.on(mail)).contains(Junk.UNWANTED);
    assertThat(screening.isBlacklisted(IP)).isFalse();
  }

  @Test
  void aMailThatCannotBeReadPasses() throws Exception {
    assertThat(at(0).screen(mail, client(true))).isEqualTo(new Screening.Passed());
  }

  @Test
  void aBanOutlastsARestartAndRunsOut() throws Exception {
    receive(MESSAGE);
    at(0, "^: IF (1) BLACKLIST").screen(mail, client(true));
    at(0).offenders().ban(IP, Duration.ofSeconds(5));
    assertThat(at(3599).isBlacklisted(IP)).isTrue();
    assertThat(at(3600).isBlacklisted(IP)).isFalse();
  }

  @Test
  void onlyStrikesInsideTheWindowCount() throws Exception {
    at(0).offenders().strike(IP, 2);
    at(600).offenders().strike(IP, 2);
    assertThat(at(600).isBlacklisted(IP)).isFalse();
    at(1199).offenders().strike(IP, 1);
    assertThat(at(1199).isBlacklisted(IP)).isTrue();
  }

  @Test
  void aFullListForgetsWhatEndsFirst() throws Exception {
    AddressTimes list = at(0).offenders().blacklist();
    list.change(
        all -> {
          for (int i = 0; i <= AddressTimes.MOST_ADDRESSES; i++) {
            all.put("10.0." + i / 256 + "." + i % 256, List.of(START.plusSeconds(i + 1L)));
          }
        });
    assertThat(list.all()).hasSize(AddressTimes.MOST_ADDRESSES).doesNotContainKey("10.0.0.0");
  }

  @Test
  void aListOfAnotherVersionBansNobodyAndIsNotOverwritten() throws Exception {
    Screening screening = at(0);
    AddressTimes list = screening.offenders().blacklist();
    String text = "pep-address-times 2\n" + IP + " 99999999999\n";
    list.server().sharedFiles().replace(list.name(), Content.of(text.getBytes(ISO_8859_1)));
    assertThat(screening.isBlacklisted(IP)).isFalse();
    assertThatThrownBy(() -> list.change(Map::clear)).hasMessageContaining("smtp-blacklist:1");
  }
}
