package org.jamespep.james.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import javax.mail.internet.InternetAddress;
import javax.mail.internet.MimeMessage;
import javax.mail.internet.MimeUtility;
import org.apache.mailet.Mail;
import org.jamespep.matchers.text.Text;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeaderEditsTest {
  private static final String TAG = "setheader if true Subject \"[list] {subject}\"\n";

  private Scenario pep;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    pep = new Scenario(folder);
  }

  private String copy() {
    assertThat(pep.handedBack()).hasSize(1);
    return pep.handedBack().get(0).message().replace("\r\n", "\n");
  }

  private MimeMessage parsedCopy() throws Exception {
    return new MimeMessage(null, new ByteArrayInputStream(copy().getBytes(UTF_8)));
  }

  @Test
  void allElseStaysByteForByte() throws Exception {
    pep.rules(TAG + "removeheader if true X-Old\nsetheader if true X-New b");
    String rest = "To:alice@example.test \nX-Older: a\n\t b\n\nSubject: body\nX-Old: body\n";
    Mail mail =
        pep.deliver(
                "X-Old: 1\nDate: x\nsubject : one\n two\nx-old: 2\n 3\nSubject: again\n" + rest,
                ALICE,
                "bob@example.test")
            .mail();
    assertThat(copy()).isEqualTo("X-New: b\nDate: x\nSubject: [list] one two\n" + rest);
    assertThat(Scenario.recipientsOf(mail)).containsExactly("bob@example.test");
    assertThat(mail.getMessage().getHeader("X-Old")).hasSize(2);
  }

  @Test
  void textAndNamesAreEncodedAndFolded() throws Exception {
    String subject = "Grüße aus Köln, 東京 ".repeat(12).strip();
    pep.rules(
        TAG
            + "setheader if true From \"[été] {from}\"\nsetheader if true Cc \"Zoë <z@example.org>, b@example.org\"");
    pep.deliver(
        "From: =?UTF-8?Q?M=C3=BCller=2C_J?= <j@example.org>\nSubject: "
            + MimeUtility.encodeText(subject, "UTF-8", "B")
            + "\n\n.\n");
    assertThat(copy().lines()).allMatch(line -> line.length() <= 78 && Text.isAscii(line));
    assertThat(parsedCopy().getSubject()).isEqualTo("[list] " + subject);
    InternetAddress from = (InternetAddress) parsedCopy().getFrom()[0];
    assertThat(from.getPersonal()).isEqualTo("[été] Müller, J");
    assertThat(from.getAddress()).isEqualTo("j@example.org");
    assertThat(InternetAddress.parse(parsedCopy().getHeader("Cc", ",")))
        .extracting(InternetAddress::getAddress)
        .containsExactly("z@example.org", "b@example.org");
  }

  @Test
  void aLineBreakInAReferenceStartsNoHeader() throws Exception {
    pep.rules(TAG).deliver("Subject: =?UTF-8?Q?a=0D=0ABcc:_x=0D=0A=0D=0Ab?=\n\n.\n");
    assertThat(copy()).matches("Subject: [^\n]*\n\n\\.\n");
  }

  @Test
  void anEditThatChangesNothingMakesNoCopy() throws Exception {
    pep.rules("removeheader if true X-None\nsetheader if true Subject {subject}");
    assertThat(pep.deliver(MESSAGE).outcome().keepsOriginal()).isTrue();
    assertThat(pep.handedBack()).isEmpty();
  }

  @Test
  void partsAndHeadersChangeInOneCopy() throws Exception {
    pep.rules(TAG + "deletepart if filename is a.exe")
        .deliver(
            "Subject: s\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\nHi\n--b\nContent-Type: a/b; name=a.exe\n\nMZ\n--b--\n");
    assertThat(copy())
        .startsWith(
            "Subject: [list] s\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\nHi\n--b\n")
        .doesNotContain("MZ");
  }

  @Test
  void soDoTheyInAMessageOfOnePart() throws Exception {
    pep.rules(TAG + "dehtmlpart if true")
        .deliver("Subject: s\nContent-Type: text/html\n\n<b>Hi</b>\n");
    assertThat(parsedCopy().getHeader("Subject")).containsExactly("[list] s");
    assertThat(parsedCopy().getContent()).asString().isEqualToIgnoringWhitespace("Hi");
  }

  @Test
  void aCopyInAFolderHasTheEditsThoughTheMessageIsDeleted() throws Exception {
    pep.rules("foldercopy if true A\n" + TAG + "delete if true").deliver(MESSAGE);
    assertThat(pep.stored())
        .singleElement()
        .extracting(Scenario.Stored::message)
        .asString()
        .contains("Subject: [list] Lunch");
    assertThat(pep.handedBack()).isEmpty();
  }

  @Test
  void onlyDistributeSendsTheEditsOn() throws Exception {
    pep.file(ALICE, "members", "m@example.org\n")
        .rules(
            "enable multimatch\n"
                + TAG
                + "setheader if true From x@example.org\nforward if true f@example.org\nsave if true box\ndistribute if true members list@example.test")
        .deliver(MESSAGE);
    assertThat(pep.sent()).hasSize(2);
    assertThat(pep.sent().get(0).message()).contains("Subject: Lunch").doesNotContain("[list]");
    assertThat(pep.path(ALICE, "box")).content().contains("Subject: Lunch");
    assertThat(
            pep.sent().get(1).message().lines().filter(line -> line.matches("(From|Subject):.*")))
        .containsExactly("From: list@example.test", "Subject: [list] Lunch on Friday");
  }

  @Test
  void aRetryMakesNoSecondCopyAndTheCopyIsNotTaggedAgain() throws Exception {
    Mail mail = pep.rules(TAG).mail(MESSAGE);
    Mail again = pep.mail(MESSAGE);
    again.setName(mail.getName());
    pep.deliver(mail);
    assertThat(pep.deliver(again).mail().getRecipients()).isEmpty();

    Mail copy = pep.mail(copy());
    copy.setName(pep.handedBack().get(0).back().mark().addedTo("copy", ALICE));
    assertThat(pep.deliver(copy).outcome().keepsOriginal()).isTrue();
    assertThat(copy()).containsOnlyOnce("[list]");
  }

  @Test
  void theOriginalStaysIfJamesDoesNotTakeTheCopy() throws Exception {
    assertThat(pep.rules(TAG).refuseMailTo(ALICE).deliver(MESSAGE).mail().getRecipients())
        .hasSize(1);
  }
}
