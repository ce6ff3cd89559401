package org.jamespep.mailets.compose;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jamespep.matchers.message.MessageFile;

class MboxEntryTest {
  @Provide
  Arbitrary<List<String>> mailboxes() {
    return Arbitraries.of("From ", "From", ">", ">>", " ", "x", "é", "\0", "\n", "\n")
        .list()
        .ofMaxSize(25)
        .map(pieces -> "Subject: s\n\n" + String.join("", pieces) + "\n")
        .list()
        .ofMinSize(1)
        .ofMaxSize(4);
  }

  @Property(seed = "1", tries = 300)
  void messagesReadBackExactly(@ForAll("mailboxes") List<String> messages) throws IOException {
    StringBuilder mbox = new StringBuilder();
    for (String message : messages) {
      mbox.append(entry("sam@example.org", message));
    }

    Stream<String> read =
        Arrays.stream(mbox.toString().split("(?md)^From .*\n", -1))
            .skip(1)
            .map(
                entry ->
                    entry.substring(0, entry.length() - 1).replaceAll("(?md)^>(>*From )", "$1"));
    assertThat(read).containsExactlyElementsOf(messages);
  }

  @Example
  void theNullSenderIsMailerDaemonAndAnOpenLineIsEnded() throws IOException {
    assertThat(entry("", "A: b\n\nc"))
        .isEqualTo("From MAILER-DAEMON Thu Jan  1 00:00:00 1970\nA: b\n\nc\n\n");
  }

  @Example
  void aSenderIsOneWord() throws IOException {
    assertThat(entry("\"a b\"@example.org", "A: b\n")).startsWith("From \"a_b\"@example.org Thu");
  }

  private static String entry(String sender, String message) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new MboxEntry(sender, Instant.EPOCH, MessageFile.of(message.getBytes(ISO_8859_1))).writeTo(out);
    return out.toString(ISO_8859_1);
  }
}
