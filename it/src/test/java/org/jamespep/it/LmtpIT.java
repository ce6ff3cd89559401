package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.net.smtp.SMTP;
import org.jamespep.cli.sandbox.Ports;
import org.jamespep.cli.sandbox.StoredMail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Mail from a server in front of James. */
@ExtendWith(SharedJames.class)
class LmtpIT {
  @Test
  void itMeetsTheUsersRules(User user) throws Exception {
    user.rules("folder if subject is \"Grüße\" Filed", "delete if true");
    send(user, "Grüße");
    send(user, "other");
    assertThat(user.mailbox()).extracting(StoredMail::folder).containsExactly("Filed");
  }

  @Test
  void whatTheSmtpRulesWouldRefuseIsJunk(User user) throws Exception {
    Path rules = user.sandbox().layout().filters().resolve("rules.MailRules");
    Files.writeString(
        rules, "Subject: \"lmtp refused\" NDN\nSubject: \"lmtp discarded\" DISCARDMESSAGE\n");
    try {
      send(user, "lmtp refused");
      send(user, "lmtp discarded");
    } finally {
      Files.delete(rules);
    }
    assertThat(user.stored()).containsExactly("Spam: lmtp refused");
  }

  private static void send(User user, String subject) throws IOException {
    SMTP lmtp = new SMTP(UTF_8.name());
    lmtp.connect(Ports.HOST, user.sandbox().lmtpPort());
    try {
      assertThat(lmtp.sendCommand("LHLO", "front.example.org")).isEqualTo(250);
      assertThat(lmtp.mail("<" + user.sender() + ">")).isEqualTo(250);
      assertThat(lmtp.rcpt("<" + user.address() + ">")).isEqualTo(250);
      assertThat(lmtp.data()).isEqualTo(354);
      assertThat(lmtp.sendCommand(user.message(subject, "Hello.") + ".")).isEqualTo(250);
    } finally {
      lmtp.disconnect();
    }
    user.sandbox().drain();
  }
}
