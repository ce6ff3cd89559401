package org.jamespep.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import javax.mail.Multipart;
import javax.mail.internet.ContentType;
import javax.mail.internet.MimeMessage;
import javax.mail.internet.MimeUtility;
import org.jamespep.cli.sandbox.RawMessage;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.SentMail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each action, sent over SMTP and read back over IMAP, from the outbox or from the account. */
@ExtendWith(SharedJames.class)
class ActionsIT {
  /** Folding, spacing, 8-bit text and a leading dot, which a rewrite would disturb. */
  private static final String DELICATE =
      """
      From:   "Smith,  Bob" <bob@example.org>
      subject: two
      \tlines\s
      Content-Type: text/plain;;charset=utf-8

      .Grüße \s


      end
      """
          .replace("\n", "\r\n");

  @Test
  void keepStopsLaterRules(User user) throws Exception {
    user.rules("keep if subject contains \"wanted\"", "delete if true");
    user.receive("wanted");
    user.receive("other");
    assertThat(user.stored()).containsExactly("INBOX: wanted");
  }

  @Test
  void keepLeavesTheMessageAsItCame(User user) throws Exception {
    user.rules("keep if body contains \"end\"", "delete if true");
    user.receiveRaw(DELICATE);
    assertThat(user.onlyMessage().text()).endsWith(DELICATE);
  }

  @Test
  void deleteIsSilentButLogged(User user) throws Exception {
    user.rules("# junk", "delete if subject contains \"junk\"");
    user.receive("junk");
    user.receive("fine");
    assertThat(user.stored()).containsExactly("INBOX: fine");
    assertThat(user.sent()).isEmpty();
    assertThat(user.log()).singleElement().asString().contains("INFO", "mailrule:2");
  }

  @Test
  void forwardSendsTheSameBytesWithoutInsertedHeaders(User user) throws Exception {
    user.rules("insert if true X-Private \"mine\"", "forward if true \"" + user.elsewhere() + "\"");
    user.receiveRaw(DELICATE);
    SentMail sent = user.onlySent();
    assertThat(sent.sender()).isEqualTo(user.sender());
    assertThat(sent.recipients()).containsExactly(user.elsewhere());
    assertThat(sent.message().text()).endsWith(DELICATE).doesNotContain("X-Private");
    assertThat(user.stored()).isEmpty();
  }

  @Test
  void forwardKeepsTheNullSender(User user, Sandbox james) throws Exception {
    user.rules("forward if true \"" + user.elsewhere() + "\"");
    james.deliver("", List.of(user.address()), user.message("notice", "Hello.").getBytes(UTF_8));
    assertThat(user.onlySent().sender()).isEmpty();
  }

  @Test
  void forwardToALocalUserRunsTheirRules(User user, User colleague) throws Exception {
    user.rules(
        "insert if true X-Private \"mine\"", "forward if true \"" + colleague.address() + "\"");
    colleague.rules("folder if true \"Passed on\"");
    user.receive("hello");
    assertThat(user.stored()).isEmpty();
    assertThat(colleague.stored()).containsExactly("Passed on: hello");
    assertThat(colleague.onlyMessage().text()).doesNotContain("X-Private");
  }

  @Test
  void copySendsOneAndKeepsOne(User user) throws Exception {
    user.rules("copy if true \"" + user.elsewhere() + "\"", "delete if true");
    user.receiveRaw(DELICATE);
    assertThat(user.onlyMessage().text()).endsWith(DELICATE);
    assertThat(user.onlySent().recipients()).containsExactly(user.elsewhere());
    assertThat(user.onlySent().message().text()).endsWith(DELICATE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bounce", "fail"})
  void bounceIsAnRfc3464Report(String verb, User user) throws Exception {
    user.rules(verb + " if true \"Nicht erwünscht\"");
    user.receive("unwanted");
    assertThat(user.stored()).isEmpty();
    SentMail sent = user.onlySent();
    assertThat(sent.sender()).isEmpty();
    assertThat(sent.recipients()).containsExactly(user.sender());

    MimeMessage report = sent.message().parse();
    var type = new ContentType(report.getContentType());
    assertThat(type.getBaseType()).isEqualTo("multipart/report");
    assertThat(type.getParameter("report-type")).isEqualTo("delivery-status");
    var parts = (Multipart) report.getContent();
    assertThat(parts.getBodyPart(0).getContent()).asString().contains("Nicht erwünscht");
    assertThat(parts.getBodyPart(1).getContentType()).startsWith("message/delivery-status");
    assertThat(new String(parts.getBodyPart(1).getInputStream().readAllBytes(), ISO_8859_1))
        .matches("\\p{ASCII}*")
        .containsPattern("(?m)^Reporting-MTA: dns; ?\\S+")
        .containsPattern("\r\n\r\n(?:.+\r\n)*Final-Recipient: rfc822; ?" + user.address())
        .containsPattern("(?m)^Action: failed$")
        .containsPattern("(?m)^Status: 5\\.\\d+\\.\\d+$");
    assertThat(parts.getBodyPart(2).getInputStream()).asString(UTF_8).contains("Subject: unwanted");
  }

  @Test
  void noBounceGoesToTheNullSender(User user, Sandbox james) throws Exception {
    user.rules("bounce if true \"no\"");
    int before = james.outbox().size();
    james.deliver("", List.of(user.address()), user.message("notice", "Hello.").getBytes(UTF_8));
    assertThat(james.outbox()).hasSize(before);
    assertThat(user.stored()).isEmpty();
  }

  @Test
  void saveWritesMboxrd(User user, Sandbox james) throws Exception {
    Files.createDirectory(user.file("Mail"));
    user.rules("save if true \"Mail/saved\"");
    user.receiveRaw(user.message("first", "From here\r\n>From there\r\nFromage"));
    james.deliver("", List.of(user.address()), user.message("second", "Hello.").getBytes(UTF_8));
    String mbox = Files.readString(user.file("Mail/saved"));
    assertThat(mbox)
        .startsWith("From " + user.sender() + " ")
        .contains("Subject: first\n\n>From here\n>>From there\nFromage\n\nFrom MAILER-DAEMON ")
        .endsWith("Subject: second\n\nHello.\n\n");
    assertThat(mbox.lines().filter(line -> line.startsWith("From "))).hasSize(2);
    assertThat(user.stored()).isEmpty();
  }

  @Test
  void aSaveThatFailsKeepsTheMessage(User user) throws Exception {
    Files.createDirectory(user.file("taken"));
    user.rules("save if true \"taken\"");
    user.receive("hello");
    assertThat(user.stored()).containsExactly("INBOX: hello");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Lists/Llamas", "Büro/日本語", "R&D", "INBOX"})
  void folderIsCreatedOnDemand(String folder, User user) throws Exception {
    user.rules("folder if true \"" + folder + "\"", "delete if true");
    user.receive("one");
    user.receive("two");
    assertThat(user.stored()).containsExactly(folder + ": one", folder + ": two");
  }

  static Stream<String> awkwardFolders() {
    return Stream.of(
        "a*b", "50%", "#shared", "a//b", "/", "..", "a.", "{x-absent}", "n".repeat(1000));
  }

  @ParameterizedTest
  @MethodSource("awkwardFolders")
  void anAwkwardFolderNameLosesNothing(String folder, User user) throws Exception {
    user.rules("folder if true \"" + folder + "\"");
    user.receive("hello");
    assertThat(user.onlyMessage().parse().getSubject()).isEqualTo("hello");
    assertThat(user.sent()).isEmpty();
  }

  @Test
  void scoreAddsUpAndStartsAfreshForEachMessage(User user) throws Exception {
    user.rules(
        "score if subject contains \"free\" +60",
        "score if subject contains \"money\" +50",
        "delete if score > 100");
    user.receive("free money");
    user.receive("free");
    user.receive("money");
    assertThat(user.stored()).containsExactly("INBOX: free", "INBOX: money");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "Grüße aus 東京"})
  void insertAddsAHeader(String text, User user) throws Exception {
    user.rules("insert if true X-Note \"" + text + " {subject}\"");
    user.receive("hello");
    RawMessage stored = user.onlyMessage();
    assertThat(stored.text()).matches("\\p{ASCII}*");
    assertThat(note(stored)).isEqualTo(text + " hello");
  }

  @Test
  void insertWorksBesideVeryLongLines(User user) throws Exception {
    user.rules("insert if body contains \"needle\" X-Note \"found\"");
    String message =
        "X-Long: " + "h".repeat(5000) + "\r\n" + user.message("hello", "b".repeat(5000) + "needle");
    user.receiveRaw(message);
    assertThat(note(user.onlyMessage())).isEqualTo("found");
    assertThat(user.onlyMessage().text()).contains("h".repeat(5000), "b".repeat(5000) + "needle");
  }

  @Test
  void aVeryLongInsertedValueIsFolded(User user) throws Exception {
    user.rules("insert if true X-Note \"{subject}\"");
    user.receive("s".repeat(5000));
    RawMessage stored = user.onlyMessage();
    assertThat(note(stored)).startsWith("s".repeat(100));
    assertThat(stored.text().lines().filter(line -> line.length() > 998))
        .singleElement()
        .asString()
        .startsWith("Subject:");
  }

  @Test
  void insertedTextCannotStartAnotherHeader(User user) throws Exception {
    user.rules("insert if true X-Note \"{subject}\"");
    user.receive("=?UTF-8?Q?a=0D=0AX-Forged:_yes?=");
    assertThat(note(user.onlyMessage())).contains("X-Forged: yes");
    assertThat(user.onlyMessage().parse().getHeader("X-Forged")).isNull();
  }

  @Test
  void jumpSkipsToItsLabel(User user) throws Exception {
    user.rules(
        "jump if subject is \"friend\" \"friends\"",
        "delete if true",
        "@friends",
        "folder if true \"Friends\"");
    user.receive("friend");
    user.receive("stranger");
    assertThat(user.stored()).containsExactly("Friends: friend");
  }

  @Test
  void multimatchRunsEveryRuleAndKeepsOnce(User user) throws Exception {
    user.rules(
        "enable multimatch",
        "forward if true \"" + user.elsewhere() + "\"",
        "save if true \"saved\"",
        "keep if true",
        "keep if true",
        "delete if true");
    user.receive("hello");
    assertThat(user.stored()).containsExactly("INBOX: hello");
    assertThat(user.onlySent().recipients()).containsExactly(user.elsewhere());
    assertThat(user.file("saved")).content().contains("Subject: hello");
  }

  private static String note(RawMessage message) throws Exception {
    String[] values = message.parse().getHeader("X-Note");
    assertThat(values).hasSize(1);
    return MimeUtility.decodeText(MimeUtility.unfold(values[0]));
  }
}
