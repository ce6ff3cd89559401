package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.matchers.message.Samples.multipart;
import static org.jamespep.matchers.message.Samples.read;
import static org.jamespep.matchers.message.Samples.utf8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import javax.mail.MessagingException;
import javax.mail.Session;
import javax.mail.internet.MimeMessage;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStreamSource;
import org.apache.james.server.core.MimeMessageSource;
import org.apache.mailet.Mail;
import org.apache.mailet.base.test.FakeMail;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.site.Limits;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MailSourceTest {
  private static final String HEAD =
      utf8("Subject:  café\r\n\t日本 \r\nX-Utf8: é\r\n")
          + "X-Windows: \u0093é\u0094\r\njunk\r\nto:a@x\r\n";
  private static final String BODY = "8-bit é \r\n\r\nlast\r\n";

  private final List<MailImpl> made = new ArrayList<>();

  @AfterEach
  void dispose() {
    made.forEach(MailImpl::dispose);
  }

  /** James keeps a small message in memory and a large one in a file. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 20_000})
  void showsTheBytesAsReceivedAndThenAsChanged(int copies) throws Exception {
    String body = BODY.repeat(copies);
    Mail mail = received(HEAD + "Bcc: b@y\r\n\r\n" + body);
    assertShows(mail, HEAD + "Bcc: b@y\r\n", body);

    mail.getMessage().removeHeader("bcc");
    mail.getMessage().addHeaderLine("Delivered-To: a@x");
    assertShows(mail, HEAD + "Delivered-To: a@x\r\n", body);
    assertThat(mail.getMessage().getMessageID()).as("saveChanges would have added one").isNull();
  }

  @Test
  void keepsEightBitHeadersAfterAMailetHasReadTheContent() throws Exception {
    Mail mail = received(HEAD + "\r\n" + BODY);
    assertThat(mail.getMessage().getContent()).isInstanceOf(String.class);
    assertShows(mail, HEAD, BODY);
  }

  @Test
  void keepsTheBodyAfterAMailetHasSavedChanges() throws Exception {
    String message = multipart("b", "Content-Transfer-Encoding: base64\r\n\r\naG\r\nk=");
    Mail mail = received(HEAD + message);
    mail.getMessage().removeHeader("bcc");
    mail.getMessage().saveChanges();
    assertThat(read(new MailSource(mail).open()))
        .contains(HEAD)
        .endsWith(message.substring(message.indexOf("\r\n\r\n")));
  }

  @Test
  void keepsTheBodyWhenNoHeaderIsLeft() throws Exception {
    Mail mail = received("Bcc: b@y\r\n\r\n" + BODY);
    mail.getMessage().removeHeader("bcc");
    assertThat(read(new MailSource(mail).open())).isEqualTo("\r\n" + BODY);
  }

  @Test
  void showsABodyThatAMailetHasReplaced() throws Exception {
    Mail mail = received(HEAD + "\r\n" + BODY);
    mail.getMessage().setText("<b>né</b>", "utf-8", "html");
    MessageView view = new MessageView(new MailSource(mail), Limits.STANDARD);
    assertThat(view.header("content-type").orElseThrow().text().value()).startsWith("text/html");
    assertThat(view.header("subject").orElseThrow().text().value()).isEqualTo("café 日本");
    assertThat(view.plaintext().value()).isEqualTo("né");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void headersAndSizeLeaveTheBodyUnread(boolean changed) throws Exception {
    byte[] bytes = (HEAD + "\r\n" + BODY.repeat(50_000)).getBytes(ISO_8859_1);
    List<ByteArrayInputStream> opened = new ArrayList<>();
    Mail mail =
        mailFrom(
            new MimeMessageSource() {
              @Override
              public String getSourceId() {
                return "counted";
              }

              @Override
              public InputStream getInputStream() {
                ByteArrayInputStream in = new ByteArrayInputStream(bytes);
                opened.add(in);
                return in;
              }

              @Override
              public long getMessageSize() {
                return bytes.length;
              }
            });
    if (changed) {
      mail.getMessage().removeHeader("bcc");
    }
    assertThat(new MailSource(mail).head()).isEqualTo(HEAD);
    assertThat(new MailSource(mail).size()).isEqualTo(bytes.length);
    assertThat(opened).isNotEmpty().allMatch(in -> bytes.length - in.available() <= 8192);
  }

  @Test
  void readsAFakeMail() throws Exception {
    MimeMessage message = new MimeMessage((Session) null, stream(HEAD + "\r\n" + BODY));
    Mail mail = FakeMail.builder().name("m").build();
    mail.setMessage(message);
    mail.getMessage().addHeaderLine("A: b");
    assertShows(mail, HEAD + "A: b\r\n", BODY);
  }

  @Test
  void aMailWithoutAMessageCannotBeTold() throws Exception {
    MailSource source = new MailSource(FakeMail.builder().name("m").build());
    assertThatThrownBy(new MessageView(source, Limits.STANDARD)::headers)
        .isInstanceOf(CannotTell.class)
        .hasMessageContaining("no message");
  }

  private static void assertShows(Mail mail, String head, String body) throws IOException {
    MailSource source = new MailSource(mail);
    assertThat(source.head()).isEqualTo(head);
    assertThat(read(source.body())).isEqualTo(body);
    assertThat(read(source.open())).isEqualTo(head + "\r\n" + body);
    assertThat(source.size()).isEqualTo(head.length() + 2L + body.length());
  }

  /** As James's SMTP server makes it. */
  private Mail received(String message) throws MessagingException {
    return mailFrom(MimeMessageInputStreamSource.create("m", stream(message)));
  }

  private Mail mailFrom(MimeMessageSource source) throws MessagingException {
    MailImpl mail = MailImpl.builder().name("m").build();
    mail.setMessageContent(source);
    made.add(mail);
    return mail;
  }

  private static InputStream stream(String bytes) {
    return new ByteArrayInputStream(bytes.getBytes(ISO_8859_1));
  }
}
