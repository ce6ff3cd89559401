package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import javax.mail.internet.InternetAddress;
import org.jamespep.cli.sandbox.Sandbox;
import org.junit.jupiter.api.Test;

/** Which verdicts a real James believes, at first delivery, after a forward and after a thaw. */
class ScannersIT {
  private static final String FORGED = "X-RBL-Warning: forged\r\nX-Spam-Score: 99\r\n";
  private static final String REPORT =
      "insert if true X-Seen \"[{x-rbl-warning}][{x-parental-score}][{sascore}]\"";

  /** Marks only what comes by SMTP, so that a later pass has nothing but what was carried. */
  private static final String MARKING =
      """
      <mailet match="SentByMailet" class="ToProcessor"><processor>transport</processor></mailet>
      <mailet match="All" class="org.jamespep.james.signals.ParentalScore"/>
      <mailet match="All" class="SetMailAttribute">
        <org.apache.james.spamassassin.status>No hits=6.5 required=7.0</org.apache.james.spamassassin.status>
      </mailet>
      """;

  @Test
  void verdictsFollowTheMessageAndForgedOnesStayUnseen() throws Exception {
    try (Sandbox james = Sandbox.start(SharedJames.setup("scanners").rootMailets(MARKING))) {
      User direct = User.create(james);
      direct.rules(REPORT);
      direct.receiveRaw(unfit(direct));

      User forwarder = User.create(james);
      User target = User.create(james);
      forwarder.rules("forward if true to " + target.address());
      target.rules(REPORT);
      forwarder.receiveRaw(unfit(forwarder));

      User wary = User.create(james);
      Files.writeString(wary.file("ask.txt"), "Subject: Is it you?\n\nPlease answer.\n");
      wary.rules("challenge if true with ask.txt", REPORT);
      wary.receiveRaw(unfit(wary));
      assertThat(wary.mailbox()).isEmpty();
      String answerTo =
          ((InternetAddress) wary.onlySent().message().parse().getFrom()[0]).getAddress();
      james.deliver(
          wary.sender(), List.of(answerTo), wary.message("Re: Is it you?", "Yes.").getBytes(UTF_8));

      for (User user : List.of(direct, target, wary)) {
        assertThat(user.onlyMessage().text())
            .as(user.name())
            .contains("X-Seen: [][110][6.5]", FORGED);
      }
    }
  }

  private static String unfit(User to) {
    return FORGED + to.message("Adults only", "Erotic films.");
  }
}
