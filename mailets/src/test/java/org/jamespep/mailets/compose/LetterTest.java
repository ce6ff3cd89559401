package org.jamespep.mailets.compose;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Random;
import javax.mail.MessagingException;
import javax.mail.Multipart;
import javax.mail.Session;
import javax.mail.internet.InternetAddress;
import javax.mail.internet.MimeMessage;
import org.jamespep.mailets.store.Content;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LetterTest {
  static final ZonedDateTime NOW = ZonedDateTime.parse("2024-03-06T01:02:03Z");

  static String written(Content content) throws IOException {
    ByteArrayOutputStream out =
        new ByteArrayOutputStream() {
          @Override
          public void close() {
            throw new AssertionError("the stream must stay open");
          }
        };
    content.writeTo(out);
    return out.toString(ISO_8859_1);
  }

  /**
   * Checks that every line is legal, and reads the letter with JavaMail, which did not write it.
   */
  static MimeMessage read(Letter letter) throws IOException, MessagingException {
    String text = written(letter);
    assertThat(text.split("\r\n", -1)).allMatch(line -> line.matches("[\\t -~]{0,998}"));
    assertThat(written(letter)).as("written again").isEqualTo(text);
    return new MimeMessage((Session) null, new ByteArrayInputStream(text.getBytes(ISO_8859_1)));
  }

  static List<String> awkwardTexts() {
    return List.of(
        "plain",
        "Grüße 日本語",
        "😀".repeat(200),
        "=?UTF-8?Q?x?=",
        "a, \"b\" \\ <c> (d)",
        "x".repeat(2000),
        "a".repeat(80) + "  " + "b".repeat(80));
  }

  @ParameterizedTest
  @MethodSource("awkwardTexts")
  void aReaderGetsTheSubjectAndTheBodyBack(String text) throws Exception {
    Letter letter =
        Letter.from("a@x.example", NOW).set("Subject", text).text("text/plain", text + " \nend");
    assertThat(read(letter).getSubject()).isEqualTo(text);
    assertThat(read(letter).getContent()).isEqualTo(text + " \r\nend\r\n");
    assertThat(written(letter)).doesNotContainPattern("\r\n[ \t]+\r\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\n", "\r", "\r\n\r\n"})
  void aLineBreakInTextAddsNoHeader(String lineBreak) throws Exception {
    MimeMessage read =
        read(new Letter().set("Subject", "a" + lineBreak + "Bcc: b@y").add("X-After", "yes"));
    assertThat(read.getSubject()).isEqualTo("a Bcc: b@y");
    assertThat(read.getHeader("Bcc")).isNull();
    assertThat(read.getHeader("X-After")).containsExactly("yes");
  }

  @Test
  void aLongMessageIdIsNotEncoded() throws Exception {
    String id = "<" + "x".repeat(200) + "@x.example>";
    assertThat(written(new Letter().set("In-Reply-To", id))).contains(id);
  }

  @Test
  void setReplacesEveryHeaderOfThatName() throws Exception {
    Letter letter = new Letter().add("X-A", "1").add("X-A", "2");
    assertThat(written(letter)).isEqualTo("X-A: 1\r\nX-A: 2\r\n\r\n");
    assertThat(written(letter.set("x-a", "3"))).isEqualTo("x-a: 3\r\n\r\n");
  }

  @ParameterizedTest
  @CsvSource({"UTC, +0000", "Asia/Kolkata, +0530", "-03:30, -0330", "UTC+2, +0200"})
  void theDateIsInTheZoneGiven(String zone, String offset) {
    assertThat(Letter.date(NOW.withZoneSameLocal(ZoneId.of(zone))))
        .isEqualTo("Wed, 6 Mar 2024 01:02:03 " + offset);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Bob",
        "J. Bob",
        "Müller, Sam",
        "=?UTF-8?Q?x?=",
        "a = b",
        "O\"Neil",
        "a\\b",
        "日本語日本語日本語日本語日本語日本語日本語日本語日本語日本語"
      })
  void aNameStaysAName(String name) throws Exception {
    MimeMessage read = read(new Letter().setAddresses("To", name + " <b@x.example>"));
    InternetAddress[] to = InternetAddress.parseHeader(read.getHeader("To", ","), true);
    assertThat(to).extracting(InternetAddress::getAddress).containsExactly("b@x.example");
    assertThat(to[0].getPersonal()).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a@x.example; b@x.example        | a@x.example, b@x.example",
        "a@x.example (Al), nobody        | Al <a@x.example>",
        "Zoë <a@x.example>, b@x.example  | =?UTF-8?B?Wm/Dqw==?= <a@x.example>, b@x.example",
        "nobody                          | old@x.example"
      })
  void onlyUsableAddressesReplaceTheOldOnes(String text, String header) throws Exception {
    assertThat(written(new Letter().set("To", "old@x.example").setAddresses("To", text)))
        .isEqualTo("To: " + header + "\r\n\r\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"base64", "quoted-printable"})
  void aVerbatimBodyIsNotEncodedAgain(String encoding) throws Exception {
    Letter letter = new Letter().text("text/plain", "é").verbatim("text/plain", encoding, "YQ==\n");
    assertThat(written(letter)).endsWith(": " + encoding + "\r\n\r\nYQ==\r\n");
  }

  @Test
  void eachPartHasItsOwnEncoding() throws Exception {
    byte[] bytes = new byte[10_000];
    new Random(1).nextBytes(bytes);
    List<Letter> parts =
        List.of(
            new Letter().text("text/plain", "é\n--"),
            new Letter().binary("application/pdf", bytes));
    Multipart read = (Multipart) read(new Letter().parts("multipart/mixed", parts)).getContent();
    assertThat(read.getCount()).isEqualTo(2);
    assertThat(read.getBodyPart(0).getContent()).isEqualTo("é\r\n--\r\n");
    assertThat(read.getBodyPart(1).getInputStream()).hasBinaryContent(bytes);
  }

  @Test
  void aPartIsStreamedUnchanged() throws Exception {
    String attached = "Content-Type: message/rfc822\r\n\r\nSubject: \351\r\n\r\n\377";
    ByteArrayOutputStream target = new ByteArrayOutputStream();
    Content part =
        out -> {
          out.write(attached.getBytes(ISO_8859_1));
          assertThat(target.toString(ISO_8859_1)).as("before the part ends").endsWith(attached);
        };
    new Letter().parts("multipart/mixed", List.of(part)).writeTo(target);
    assertThat(target.toString(ISO_8859_1)).contains(attached + "\r\n--=_").endsWith("--\r\n");
  }
}
