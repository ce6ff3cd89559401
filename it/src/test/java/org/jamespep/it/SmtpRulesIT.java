package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.StoredMail;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The operator's rules in a real James. They act only on mail with a header of this test's. */
@ExtendWith(SharedJames.class)
class SmtpRulesIT {
  @BeforeAll
  static void writeRules(Sandbox james) throws IOException {
    james.addUser("archive@example.test");
    Path filters = james.layout().filters();
    Files.writeString(
        filters.resolve("rules.MailRules"),
        """
        X-Screen: "refuse" NDN 550 "No llamas here"
        X-Screen: "discard" DISCARDMESSAGE
        X-Screen: "junk" SPAM
        X-Screen: "tag" INJECT "X-SPAM-Level: 7"
        X-Screen: "copy" BCC "archive"
        X-Screen: "copy" BCC "$Sender"
        X-Screen: "hide" BCC "$Subject"
        X-Screen: "ban" BLACKLIST 600
        X-Screen: "strike" STRIKE
        X-Screen-Secret: "*" DISCARDHEADER
        """);
    Files.writeString(filters.resolve("rules.AttachmentBlock"), "*.screened\n");
    Files.writeString(filters.resolve("friends"), "+127.0.6.3\n");
  }

  @AfterAll
  static void removeRules(Sandbox james) throws IOException {
    for (String name : List.of("rules.MailRules", "rules.AttachmentBlock", "friends")) {
      Files.delete(james.layout().filters().resolve(name));
    }
  }

  private static void send(User user, String what, String subject) throws IOException {
    user.receiveRaw("X-Screen: " + what + "\r\n" + user.message(subject, "Hello."));
  }

  @Test
  void theClientGetsTheOperatorsReply(User user) throws Exception {
    assertThatThrownBy(() -> send(user, "refuse", "a")).hasMessage("550 No llamas here");
    send(user, "nothing", "b");
    assertThat(user.stored()).containsExactly("INBOX: b");
    assertThat(user.sent()).isEmpty();
  }

  @Test
  void aDiscardIsAcceptedAndLogged(User user) throws Exception {
    send(user, "discard", "a");
    assertThat(user.stored()).isEmpty();
    assertThat(user.log()).singleElement().asString().contains("discarded by the SMTP rules");
  }

  @Test
  void changesAreMadeOnceAndLeaveTheRestAlone(User user) throws Exception {
    user.rules("folder if x-spam-level is \"7\" \"Seven\"");
    String head =
        "X-Screen: tag\r\nSubject:  odd\r\n\tfold\r\nContent-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\n";
    String text = "X-Kept: 1\r\n\r\nText \r\n--b\r\n";
    user.receiveRaw(
        "x-spam-level: forged\r\n more\r\nX-Screen-Secret: 1\r\n"
            + head
            + text
            + "Content-Type: application/x; name=a.screened\r\n\r\nPAYLOAD\r\n--b--\r\n");
    assertThat(user.mailbox()).extracting(StoredMail::folder).containsExactly("Seven");
    assertThat(user.onlyMessage().text())
        .containsOnlyOnce("X-SPAM-Level: 7\r\n")
        .contains(head + text, "a.screened")
        .doesNotContain("forged", " more", "Secret", "PAYLOAD");
  }

  @Test
  void copiesGoToLocalAddressesOnly(User user, Sandbox james) throws Exception {
    send(user, "copy", "a");
    assertThat(user.stored()).containsExactly("INBOX: a");
    assertThat(james.mailbox("archive@example.test")).hasSize(1);
    assertThat(user.sent()).isEmpty();
  }

  private static void sendWithBcc(User user, String hidden) throws IOException {
    user.receiveRaw(
        user.message(hidden, "Hello.").replace("\r\n\r\n", "\r\nX-Screen: hide\r\n\r\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bounce if true",
        "keep if true with away",
        "challenge if true away",
        "notifyto {senderaddress}\nnotify if true"
      })
  void aHiddenCopyTellsItsSenderNothing(String rules, User user, User auditor, User forwarder)
      throws Exception {
    Files.writeString(auditor.file("away"), "Away.\n");
    auditor.rules(rules);
    forwarder.rules("forward if true " + auditor.address());
    user.sandbox().addAlias("alias-" + auditor.address(), auditor.address());

    for (String hidden :
        List.of(auditor.address(), "alias-" + auditor.address(), forwarder.address())) {
      sendWithBcc(user, hidden);
    }
    assertThat(auditor.log()).hasSizeGreaterThanOrEqualTo(3);
    assertThat(user.sent()).isEmpty();

    // Whoever the sender has named is not hidden by a BCC.
    sendWithBcc(auditor, auditor.address());
    assertThat(auditor.sent()).hasSize(1);
  }

  @Test
  void aHiddenCopyLeavesWithItsForwardersAddress(User user, User auditor) throws Exception {
    auditor.rules("forward if true " + auditor.elsewhere());
    user.rules("bounce if true");

    sendWithBcc(user, auditor.address());

    assertThat(auditor.onlySent().sender()).isEqualTo(auditor.address());
    assertThat(user.onlySent().message().text())
        .contains("Final-Recipient: rfc822; " + user.address());
  }

  @Test
  void junkFollowsThePreferenceUnlessARuleDecides(User user) throws Exception {
    send(user, "junk", "no rules");
    Files.writeString(user.file(".junk"), "delete\n");
    send(user, "junk", "dropped");
    user.rules(
        "keep if subject is \"kept\"",
        "folder if subject is \"filed\" \"Mine\"",
        "forward if subject is \"sent\" \"" + user.elsewhere() + "\"");
    for (String subject : List.of("kept", "filed", "sent", "unmatched")) {
      send(user, "junk", subject);
    }
    user.rules("kepe if subject is \"doubt\"");
    send(user, "junk", "doubt");
    assertThat(user.stored())
        .containsExactlyInAnyOrder("Spam: no rules", "INBOX: kept", "Mine: filed", "Spam: doubt");
    assertThat(user.onlySent().recipients()).containsExactly(user.elsewhere());
  }

  @Test
  void aVacationRuleLeavesJunkInSpamAndUnanswered(User user) throws Exception {
    Files.writeString(user.file("vacation.txt"), "Away.");
    user.rules(
        "enable replycache",
        "replyinterval 7d",
        "keep if from matches \"*\" with \"vacation.txt\"");
    send(user, "junk", "offer");
    assertThat(user.sent()).isEmpty();
    send(user, "nothing", "lunch");
    assertThat(user.stored()).containsExactlyInAnyOrder("Spam: offer", "INBOX: lunch");
    assertThat(user.onlySent().recipients()).containsExactly(user.sender());
  }

  @Test
  void aLocalForwardKeepsTheMark(User user, Sandbox james) throws Exception {
    User next = User.create(james);
    user.rules(
        "forward if subject is narrow " + next.address(), "forward if true " + next.address());
    send(user, "junk", "narrow");
    send(user, "junk", "other");
    assertThat(next.stored()).containsExactly("Spam: narrow");
    assertThat(user.stored()).containsExactly("Spam: other");
  }

  @Test
  void aBanHoldsUntilTheAdminClearsIt(User user, Sandbox james) throws Exception {
    assertThat(talk(user, "127.0.6.1", "ban")).startsWith("250");
    assertThat(talk(user, "127.0.6.1", "nothing")).startsWith("421");
    assertThat(admin(james, "GET", "blacklist").body()).contains("\"ip\":\"127.0.6.1\"");
    assertThat(admin(james, "DELETE", "blacklist/llama").statusCode()).isEqualTo(400);
    assertThat(admin(james, "DELETE", "blacklist/127.0.6.1").statusCode()).isEqualTo(204);
    assertThat(talk(user, "127.0.6.1", "nothing")).startsWith("250");
  }

  @Test
  void threeStrikesBan(User user, Sandbox james) throws Exception {
    talk(user, "127.0.6.2", "strike");
    talk(user, "127.0.6.2", "strike");
    assertThat(admin(james, "GET", "strikes").body()).contains("\"count\":2,\"ip\":\"127.0.6.2\"");
    assertThat(talk(user, "127.0.6.2", "strike")).startsWith("250");
    assertThat(talk(user, "127.0.6.2", "nothing")).startsWith("421");
    admin(james, "DELETE", "blacklist");
    assertThat(admin(james, "GET", "blacklist").body()).isEqualTo("[]");
  }

  @Test
  void aTrustedClientIsNeverBanned(User user) throws Exception {
    talk(user, "127.0.6.3", "ban");
    assertThat(talk(user, "127.0.6.3", "nothing")).startsWith("250");
  }

  /** Sends from another loopback address, and returns the last reply. */
  private static String talk(User user, String from, String what) throws IOException {
    int port = user.sandbox().ports().smtp();
    try (var socket =
        new Socket(InetAddress.getLoopbackAddress(), port, InetAddress.getByName(from), 0)) {
      socket.setSoTimeout(60_000);
      var in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      String reply = in.readLine();
      for (String line :
          List.of(
              "HELO client.example.org",
              "MAIL FROM:<" + user.sender() + ">",
              "RCPT TO:<" + user.address() + ">",
              "DATA",
              "X-Screen: " + what + "\r\n\r\nHello.\r\n.")) {
        if (!reply.matches("[23].*")) {
          break;
        }
        socket.getOutputStream().write((line + "\r\n").getBytes(UTF_8));
        reply = in.readLine();
      }
      return reply;
    }
  }

  private static HttpResponse<String> admin(Sandbox james, String method, String path)
      throws IOException, InterruptedException {
    URI uri = URI.create("http://127.0.0.1:" + james.ports().admin() + "/pep/smtp/" + path);
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(uri).method(method, HttpRequest.BodyPublishers.noBody()).build(),
            HttpResponse.BodyHandlers.ofString());
  }

  @Test
  void mailPastTheLimitsIsStillScreened(User user) throws Exception {
    String head =
        "X-Screen: junk\r\nX-Screen-Secret: 1\r\nContent-Type: multipart/mixed; boundary=b\r\n\r\n";
    String blocked = "--b\r\nContent-Type: application/x; name=a.screened\r\n\r\nPAYLOAD\r\n";
    String deep =
        IntStream.range(0, 60)
            .mapToObj(
                n -> "Content-Type: multipart/mixed; boundary=d%d\r\n\r\n--d%d\r\n".formatted(n, n))
            .collect(Collectors.joining("", "--b\r\n", "\r\nText\r\n"));
    String huge = "X-Padding: a\r\n" + (" " + "a".repeat(900) + "\r\n").repeat(1300);

    user.receiveRaw(
        "Subject: parts\r\n" + head + blocked + "--b\r\n\r\nText\r\n".repeat(1001) + "--b--\r\n");
    user.receiveRaw("Subject: depth\r\n" + head + deep + blocked + "--b--\r\n");
    user.receiveRaw(huge + "Subject: head\r\n" + head + blocked + "--b--\r\n");

    assertThat(user.mailbox())
        .hasSize(3)
        .allSatisfy(
            mail -> {
              assertThat(mail.folder()).isEqualTo("Spam");
              assertThat(
                      mail.message().text().contains("PAYLOAD")
                          || mail.message().text().contains("Secret"))
                  .isFalse();
            });
  }

  @Test
  void mailNestedTooDeepForJamesArrivesAsText(User user) throws Exception {
    String deep =
        IntStream.range(0, 6000)
            .mapToObj(
                n ->
                    "Content-Type: multipart/mixed; boundary=d%d.\r\n\r\n--d%d.\r\n"
                        .formatted(n, n))
            .collect(Collectors.joining("", "", "\r\nThe innermost text\r\n"));
    String wide =
        "Content-Type: multipart/mixed; boundary=b\r\n\r\n"
            + "--b\r\n\r\nText\r\n".repeat(1001)
            + "--b\r\n";

    user.receiveRaw("Subject: deep\r\n" + deep);
    user.receiveRaw("Subject: behind many parts\r\n" + wide + deep);
    user.receiveRaw(
        "Subject: messages\r\n"
            + "Content-Type: message/rfc822\r\n\r\n".repeat(6000)
            + "\r\nThe innermost text\r\n");

    assertThat(user.mailbox())
        .hasSize(3)
        .allMatch(mail -> mail.message().text().contains("X-Original-Content-Type"))
        .allMatch(mail -> mail.message().text().contains("The innermost text"));
  }
}
