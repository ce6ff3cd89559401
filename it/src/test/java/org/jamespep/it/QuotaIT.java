package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import org.apache.commons.net.smtp.SMTPClient;
import org.jamespep.cli.sandbox.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedJames.class)
class QuotaIT {
  private static void fill(User user) throws IOException {
    Files.writeString(user.file(".quota"), "250k\n");
    user.receiveRaw(user.message("large", ("x".repeat(70) + "\r\n").repeat(5000)));
  }

  @Test
  void onlyTheFullMailboxIsDeferred(User full, User other, Sandbox james) throws Exception {
    fill(full);
    james.addAlias("alias-" + full.address(), full.address());
    james.addAlias("group-" + full.address(), full.address());
    james.addAlias("group-" + full.address(), other.address());
    SMTPClient smtp = new SMTPClient();
    smtp.connect("127.0.0.1", james.ports().smtp());
    try {
      smtp.login("client.example.org");
      smtp.setSender(full.sender());
      for (String address :
          List.of(
              full.address(), "alias-" + full.address(), full.address().toUpperCase(Locale.ROOT))) {
        smtp.addRecipient(address);
        assertThat(smtp.getReplyString()).as(address).startsWith("452 4.2.2 ");
      }
      assertThat(smtp.addRecipient(other.address())).isTrue();
      assertThat(smtp.sendShortMessageData(other.message("next", "Hello."))).isTrue();
      smtp.setSender(full.sender());
      assertThat(smtp.addRecipient("group-" + full.address())).isTrue();
    } finally {
      smtp.disconnect();
    }
    james.drain();
    assertThat(full.stored()).containsExactly("INBOX: large");
    assertThat(other.stored()).containsExactly("INBOX: next");
  }

  @Test
  void aLargerQuotaCountsAtOnce(User user) throws Exception {
    fill(user);
    assertThatThrownBy(() -> user.receive("early")).hasMessageStartingWith("452 4.2.2");
    Files.writeString(user.file(".quota"), "1m\n");
    user.receive("later");
    assertThat(user.stored()).containsExactly("INBOX: large", "INBOX: later");
  }

  @Test
  void aBadOrUnreadableFileIsLoggedAndLetsMailIn(User user) throws Exception {
    fill(user);
    Files.writeString(user.file(".quota"), "plenty\n");
    user.receive("bad");
    Files.delete(user.file(".quota"));
    Files.createDirectory(user.file(".quota"));
    user.receive("unreadable");
    assertThat(user.stored()).hasSize(3);
    assertThat(user.log())
        .anyMatch(line -> line.contains("is ignored") && line.contains("plenty"))
        .anyMatch(line -> line.contains("is not checked"));
  }
}
