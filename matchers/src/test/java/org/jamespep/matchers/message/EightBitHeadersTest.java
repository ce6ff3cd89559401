package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStreamSource;
import org.apache.mailet.Mail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each mail is copied as James's queues copy it, which turns 8-bit header bytes into {@code ?}. */
class EightBitHeadersTest {
  private static final String MESSAGE =
      "Subject: Grüße?\r\n folded é\r\nX-A: é\r\nX-A: ?\r\nX-A: ñ\r\nX-B: ü\r\nX-C: why?\r\n\r\nBödy\r\n";

  private static Mail queued(byte[] message, boolean noted) throws Exception {
    MailImpl mail = MailImpl.builder().name("mail").build();
    mail.setMessageContent(
        MimeMessageInputStreamSource.create("mail", new ByteArrayInputStream(message)));
    if (noted) {
      EightBitHeaders.noteOn(mail);
    }
    return MailImpl.duplicate(mail);
  }

  private static byte[] bytesOf(Mail mail) throws IOException {
    try (InputStream in = new MailSource(mail).open()) {
      return in.readAllBytes();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "ISO-8859-1"})
  void theMessageReadsAsItCame(String charset) throws Exception {
    byte[] message = MESSAGE.getBytes(charset);
    assertThat(new String(bytesOf(queued(message, false)), UTF_8)).startsWith("Subject: Gr??");

    Mail mail = queued(message, true);
    assertThat(bytesOf(mail)).isEqualTo(message);
    assertThat(new MailSource(mail).size()).isEqualTo(message.length);
  }

  @Test
  void whatAMailetHasChangedStaysChanged() throws Exception {
    Mail mail = queued(MESSAGE.getBytes(UTF_8), true);
    mail.getMessage().setHeader("Subject", "[scanned] Gr??");
    mail.getMessage().removeHeader("X-A");
    assertThat(new String(bytesOf(mail), UTF_8))
        .contains("Subject: [scanned] Gr??\r\n", "X-B: ü\r\n")
        .doesNotContain("X-A");
  }

  @Test
  void aFieldTooLargeToKeepCostsNoOther() throws Exception {
    Mail mail = queued(("X-Long: " + "é".repeat(20_000) + "\r\n" + MESSAGE).getBytes(UTF_8), true);
    assertThat(new String(bytesOf(mail), UTF_8))
        .startsWith("X-Long: ????")
        .contains("Subject: Grüße?");
  }

  @Test
  void plainMailGetsNoNote() throws Exception {
    assertThat(queued("Subject: plain?\r\n\r\nBödy\r\n".getBytes(UTF_8), true).attributes())
        .isEmpty();
  }
}
