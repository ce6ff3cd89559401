package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import javax.mail.Multipart;
import org.apache.commons.net.smtp.SMTPClient;
import org.jamespep.cli.sandbox.Ports;
import org.jamespep.cli.sandbox.RawMessage;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code bounce} makes of the parameters of RFC 3461. */
@ExtendWith(SharedJames.class)
class BounceIT {
  private static void send(User user, String ofMail, String to, String ofRecipient)
      throws IOException {
    SMTPClient client = new SMTPClient(UTF_8.name());
    client.connect(Ports.HOST, user.sandbox().ports().smtp());
    try {
      assertThat(client.sendCommand("EHLO client.example.org")).isEqualTo(250);
      assertThat(client.sendCommand(("MAIL FROM:<" + user.sender() + "> " + ofMail).strip()))
          .isEqualTo(250);
      assertThat(client.sendCommand(("RCPT TO:<" + to + "> " + ofRecipient).strip()))
          .isEqualTo(250);
      assertThat(client.sendShortMessageData(user.message("Hi", "The whole café."))).isTrue();
    } finally {
      client.disconnect();
    }
    user.sandbox().drain();
  }

  @ParameterizedTest
  @CsvSource({"NOTIFY=NEVER,0", "'NOTIFY=SUCCESS,DELAY',0", "'NOTIFY=DELAY,FAILURE',1", "'',1"})
  void notifyCountsBehindAnAliasAndAForward(String notify, int reports, User user, User forwarder)
      throws Exception {
    user.rules("bounce if true");
    forwarder.rules("forward if true " + user.address());
    user.sandbox().addAlias("alias-" + user.address(), user.address());

    for (String to : List.of(user.address(), "alias-" + user.address(), forwarder.address())) {
      send(user, "", to, notify);
    }

    assertThat(user.sent()).hasSize(3 * reports);
    assertThat(user.stored()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"RET=FULL,true", "RET=HDRS,false", "'',false"})
  void theReportHasWhatWasAskedFor(String ret, boolean whole, User user) throws Exception {
    user.rules("bounce if true");

    send(
        user,
        "ENVID=a+2Bb+0D+0AAction:x " + ret,
        user.address(),
        "ORCPT=rfc822;old+2Bx@example.org");

    RawMessage report = user.onlySent().message();
    assertThat(report.text())
        .contains(
            "\r\n\r\nOriginal-Envelope-Id: a+b??Action:x\r\nReporting-MTA:",
            "\r\n\r\nOriginal-Recipient: rfc822;old+x@example.org\r\nFinal-Recipient:",
            "Subject: Hi");
    assertThat(report.text().contains("The whole caf")).isEqualTo(whole);
    assertThat(((Multipart) report.parse().getContent()).getBodyPart(2).getContentType())
        .startsWith(whole ? "message/rfc822" : "text/rfc822-headers");
  }
}
