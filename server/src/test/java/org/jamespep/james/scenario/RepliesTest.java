package org.jamespep.james.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;
import static org.jamespep.james.scenario.Scenario.SENDER;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.mail.MessagingException;
import javax.mail.Session;
import javax.mail.internet.InternetAddress;
import javax.mail.internet.MimeMessage;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.reply.Ledger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepliesTest {
  private static final String BOB = "bob@example.test";
  private static final String CACHED = "enable replycache\nreplyinterval 2d\nreply if true away";
  private static final Instant START = Instant.parse("2024-03-06T12:30:00Z");

  private Scenario pep;

  @BeforeEach
  void setUp(@TempDir Path base) throws IOException {
    pep = new Scenario(base).now(START).rules("reply if true away").file(ALICE, "away", "Away.");
  }

  static MimeMessage parse(String message) throws MessagingException {
    return new MimeMessage((Session) null, new ByteArrayInputStream(message.getBytes(UTF_8)));
  }

  private MimeMessage replyTo(String message, String file) throws Exception {
    assertThat(pep.file(ALICE, "away", file).deliver(message).outcome().problems()).isEmpty();
    assertThat(pep.sent()).hasSize(1);
    return parse(pep.sent().get(0).message());
  }

  @Test
  void aReplyThroughAnAliasIsFromTheOwnerAndInTheThread() throws Exception {
    pep.alias("info@example.test");
    MimeMessage reply = replyTo("Message-ID: <2@x>\nReferences: <1@x>\n" + MESSAGE, "Away.");
    assertThat(pep.sent().get(0).sender()).isEmpty();
    assertThat(reply.getHeader("From")).containsExactly(ALICE);
    assertThat(reply.getHeader("To")).containsExactly(SENDER);
    assertThat(reply.getSubject()).isEqualTo("Re: Lunch on Friday");
    assertThat(reply.getHeader("Auto-Submitted")).containsExactly("auto-replied");
    assertThat(reply.getHeader("In-Reply-To")).containsExactly("<2@x>");
    assertThat(reply.getHeader("References")).containsExactly("<1@x> <2@x>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Note: I am away.\n\nAnn", "To: all my friends\nBye", "https://x.example/\n\nA"})
  void proseWithAColonIsNoHeader(String file) throws Exception {
    assertThat(replyTo(MESSAGE, file).getContent()).isEqualTo(file.replace("\n", "\r\n") + "\r\n");
  }

  @Test
  void headersEndAtTheFirstLineOfProse() throws Exception {
    MimeMessage reply = replyTo(MESSAGE, "Subject: On\n {5 subject}\nNote: away\nC:\\\\x \\{to}");
    assertThat(reply.getSubject()).isEqualTo("On Lunch");
    assertThat(reply.getContent()).isEqualTo("Note: away\r\nC:\\\\x {to}\r\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void textThatIsNotAsciiIsEncoded(String charset) throws Exception {
    String file = "To: {from}\rSubject: Grüße\r\rÀ bientôt €";
    Files.write(pep.path(ALICE, "away"), file.getBytes(Charset.forName(charset)));
    pep.deliver("From: =?UTF-8?Q?M=C3=BCller=2C_Sam?= <sam@sender.example>\n\nHi");
    assertThat(pep.sent().get(0).message()).matches("\\p{ASCII}+");
    MimeMessage reply = parse(pep.sent().get(0).message());
    assertThat(reply.getSubject()).isEqualTo("Grüße");
    assertThat(reply.getContent()).isEqualTo("À bientôt €\r\n");
    assertThat(InternetAddress.parse(reply.getHeader("To", ",")))
        .extracting(InternetAddress::getPersonal)
        .containsExactly("Müller, Sam");
  }

  @Test
  void expandedTextAddsNoHeaderAndDoesNotEndThem() throws Exception {
    MimeMessage reply =
        replyTo(
            "Subject: =?UTF-8?Q?a=0D=0ACc:_x@y.example=0D=0A=0D=0Ab?=\n\nHi",
            "Subject: {subject}\nX-After: yes\n\n{*}");
    assertThat(reply.getSubject()).isEqualTo("a Cc: x@y.example b");
    assertThat(reply.getHeader("Cc")).isNull();
    assertThat(reply.getHeader("X-After")).containsExactly("yes");
    assertThat((String) reply.getContent()).startsWith("> Subject: ").endsWith("> Hi\r\n");
  }

  @Test
  void expandedTextStaysTextInHtml() throws Exception {
    MimeMessage reply =
        replyTo(
            "Subject: <i>\n\nHi", "Content-Type: text/html; charset=latin1\n\n<b>é{subject}</b>");
    assertThat(reply.getContentType()).isEqualTo("text/html; charset=UTF-8");
    assertThat(reply.getContent()).isEqualTo("<b>é&lt;i&gt;</b>\r\n");
  }

  @ParameterizedTest
  @CsvSource({"plain,<é> a=41", "html,&lt;é&gt; a=41"})
  void expandedTextStaysTextInQuotedPrintable(String kind, String expanded) throws Exception {
    MimeMessage reply =
        replyTo(
            "Subject: =?UTF-8?Q?<=C3=A9>_a=3D41?=\n\nHi",
            "Content-Type: text/"
                + kind
                + "; charset=iso-8859-1\nContent-Transfer-Encoding: quoted-printable\n\n"
                + "<b>Gr=FC=\n=DFe {subject} =3D\n\nend");
    assertThat(reply.getContent()).isEqualTo("<b>Grüße " + expanded + " =\r\n\r\nend\r\n");
  }

  @Test
  void aMultipartFileKeepsItsParts() throws Exception {
    MimeMessage reply =
        replyTo(
            "Subject: --b\n\nHi",
            "Content-Type: multipart/mixed; boundary=b\n\n--b\n\n{subject}\n--b\n\ntwo\n--b--");
    assertThat(((javax.mail.Multipart) reply.getContent()).getCount()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Precedence: Junk",
        "Auto-Submitted: auto-generated",
        "List-Id: <a.example>",
        "From: Mail System <Mailer-Daemon@x.example>"
      })
  void automaticMailGetsNoReply(String header) throws Exception {
    Outcome outcome = pep.deliver(header + "\n\nHi").outcome();
    assertThat(pep.sent()).isEmpty();
    assertThat(outcome.problems()).isEmpty();
    assertThat(outcome.remarks()).hasSize(1);
    assertThat(outcome.kept()).isFalse();
  }

  @Test
  void autoSubmittedNoIsAPerson() throws Exception {
    assertThat(replyTo("Auto-Submitted: No (typed)\n\nHi", "Away.").getSubject())
        .isEqualTo("Automatic reply");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Subject: none", "Reply-To: a@b..example"})
  void anUnusableAddressKeepsTheMessage(String header) throws Exception {
    Outcome outcome =
        pep.rules("reply if true away \"{replyaddress}\"").deliver(header + "\n\nHi").outcome();
    assertThat(outcome.kept()).isTrue();
    assertThat(outcome.problems()).hasSize(1);
    assertThat(pep.sent()).isEmpty();
  }

  @Test
  void theCacheIsPerFileAndRecipientAndSurvivesARestart() throws Exception {
    pep.rules(CACHED).deliver(MESSAGE);
    pep.now(START.plusSeconds(172_799)).sender("SAM@sender.example").deliver(MESSAGE);
    assertThat(pep.sent()).hasSize(1);
    pep.sender(BOB).deliver(MESSAGE);
    pep.sender(SENDER).rules(CACHED + "2").file(ALICE, "away2", "Gone.").deliver(MESSAGE);
    pep.rules(CACHED).now(START.plusSeconds(172_800)).deliver(MESSAGE);
    assertThat(pep.sent()).hasSize(4);
  }

  @Test
  void neitherADryRunNorAFailedSendIsRemembered() throws Exception {
    pep.rules(CACHED).decide(pep.mail(MESSAGE), new MailAddress(ALICE));
    assertThat(pep.path(ALICE, ".pep")).doesNotExist();
    assertThat(pep.refuseMailTo(SENDER).deliver(MESSAGE).outcome().kept()).isTrue();
    assertThat(pep.decide(pep.mail(MESSAGE), new MailAddress(ALICE)).outcome().sends()).hasSize(1);
  }

  @Test
  void concurrentDeliveriesReplyOnce() throws Exception {
    MailAddress alice = new MailAddress(ALICE);
    List<Callable<Boolean>> commits = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      Mail mail = pep.rules(CACHED).mail(MESSAGE);
      Delivery delivery = pep.decide(mail, alice);
      commits.add(
          () -> {
            Commit.carryOut(delivery, mail, alice);
            return delivery.outcome().kept();
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (Future<Boolean> kept : threads.invokeAll(commits)) {
        assertThat(kept.get()).isFalse();
      }
    } finally {
      threads.shutdown();
    }
    assertThat(pep.sent()).hasSize(1);
  }

  @Test
  void aFullCacheForgetsItsOldestEntry() throws Exception {
    StringBuilder full = new StringBuilder();
    for (int i = 0; i < 10_000; i++) {
      full.append("1 key").append(i).append(" 0 \n");
    }
    pep.rules(CACHED).file(ALICE, ".pep/replies", full.toString()).deliver(MESSAGE);
    assertThat(Files.readAllLines(pep.path(ALICE, ".pep/replies")))
        .hasSize(10_000)
        .startsWith("1 key1 0 ");
  }

  @Test
  void pastTheDailyCapMailIsKept() throws Exception {
    pep.setting("maxRepliesPerDay", "1").deliver(MESSAGE);
    assertThat(pep.deliver(MESSAGE).outcome().kept()).isTrue();
    assertThat(pep.sent()).hasSize(1);
  }

  @Test
  void aNoticeNamesTheRuleAndListsTheHeadersIfAsked() throws Exception {
    pep.rules("notify if true").deliver(MESSAGE);
    pep.rules("disable headers\nnotify if true").deliver(MESSAGE);
    assertThat(pep.handedBack().get(0).back().mark()).isEqualTo(HandBack.Mark.UNFILTERED);
    assertThat(pep.handedBack().get(0).message())
        .contains("mailrule:1", "notify if true", "It was deleted.", "From: Sam Sender");
    assertThat(pep.handedBack().get(1).message()).doesNotContain("From: Sam Sender");
  }

  @Test
  void aNoticeSaysWhenTheMessageWasKept() throws Exception {
    pep.rules("notify if true away").refuseMailTo(SENDER).deliver(MESSAGE);
    assertThat(pep.handedBack().get(0).message()).contains("Not deleted: ", "It was kept");
  }

  @Test
  void usersWhoNotifyEachOtherDoNotLoop() throws Exception {
    pep.rules("notifyto " + BOB + "\nnotify if true")
        .file(BOB, "mailrule", "notifyto " + ALICE + "\nnotify if true")
        .deliver(MESSAGE);
    pep.sender("").deliver(pep.sent().get(0).message(), BOB);
    assertThat(pep.sent()).hasSize(1);
    assertThat(pep.handedBack()).extracting(each -> each.back().account()).containsExactly(BOB);
  }

  @ParameterizedTest
  @CsvSource({
    "no-reply@shop.example,X: y",
    "DoNotReply@shop.example,X: y",
    "orders.noreply+7@shop.example,X: y",
    "prvs=0001aa=noreply@shop.example,X: y",
    "hello@noreply.shop.example,X: y",
    "7@mailer.example,From: hello@mail.Do-Not-Reply.shop.example",
    "owner-hay@lists.example,X: y",
    "hay-request@lists.example,X: y",
    "hay-bounces+alice=example.test@lists.example,X: y",
    "LISTSERV@lists.example,X: y",
    "7@mailer.example,From: Bank <no_reply@bank.example>",
    "7@mailer.example,From: majordomo@lists.example",
    "ALICE@example.test,X: y",
    "alice+notes@example.test,X: y",
    "info@example.test,X: y",
    "sam@sender.example,List-Help: <mailto:h@x.example>",
    "sam@sender.example,X-Auto-Response-Suppress: OOF",
    "sam@sender.example,X-Autoreply: yes",
    "sam@sender.example,X-Spam-Flag: YES",
    "sam@sender.example,'X-Spam-Status: Yes, score=9'"
  })
  void robotsAndTheUserGetNoReplyOrChallenge(String sender, String header) throws Exception {
    pep.setting("trustedRelays", "192.0.2.7").alias("info@example.test").sender(sender);
    Outcome outcome =
        pep.rules("challenge if true away\nkeep if true away").deliver(header + "\n\nHi").outcome();
    assertThat(pep.sent()).isEmpty();
    assertThat(outcome.keptByRule()).isTrue();
    assertThat(outcome.problems()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "bruno.reply@x.example,X: y",
    "jo@bruno.reply.example,X: y",
    "homeowner-jo@x.example,X: y",
    "alice@x.example,X: y",
    "requests@x.example,From: No Reply Yet <jo@x.example>",
    "sam@sender.example,X-Auto-Response-Suppress: None",
    "sam@sender.example,X-Spam-Flag: YES"
  })
  void lookalikesAndAnUntrustedFlagGetAReply(String sender, String header) throws Exception {
    pep.sender(sender).deliver(header + "\n\nHi");
    assertThat(pep.sent()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"'Yes, hits=9.0 required=5.0',0", "'No, hits=1.0 required=5.0',1"})
  void whatJamesScannerFlagsGetsNoReply(String status, int replies) throws Exception {
    Mail mail = pep.mail(MESSAGE);
    mail.setAttribute(
        new Attribute(
            AttributeName.of("org.apache.james.spamassassin.status"), AttributeValue.of(status)));
    assertThat(pep.decide(mail, new MailAddress(ALICE)).outcome().sends()).hasSize(replies);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kim@x.example",
        "prvs=0002bb=Kim@x.example",
        "prvs=kim=0002bbccdd@x.example",
        "btv1==77ab==kim@x.example",
        "msprvs1=19aZ=kim@x.example",
        "SRS0=ab=CD=x.example=kim@f.example",
        "SRS1=ef=f.example==ab=CD=x.example=prvs=0003cc=kim@g.example",
        "jo+SRS=ab=CD=x.example=kim@f.example"
      })
  void theCacheSeesThroughTags(String second) throws Exception {
    pep.rules(CACHED).sender("prvs=0001aa=kim@x.example").deliver(MESSAGE);
    pep.sender(second).deliver(MESSAGE);
    pep.sender(second.replaceAll("(?i)kim", "lee")).deliver(MESSAGE);
    assertThat(pep.sent())
        .flatExtracting(Scenario.Sent::recipients)
        .containsExactly("prvs=0001aa=kim@x.example", second.replaceAll("(?i)kim", "lee"));
  }

  @Test
  void anEntryStoredWithItsTagStillCounts() throws Exception {
    String sender = "prvs=0001aa=kim@x.example";
    String entry = "1 " + Ledger.keyOf("away\n" + sender) + " " + START.toEpochMilli() + " \n";
    pep.rules(CACHED).file(ALICE, ".pep/replies", entry).sender(sender).deliver(MESSAGE);
    assertThat(pep.sent()).isEmpty();
  }
}
