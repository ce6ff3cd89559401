package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.commons.net.smtp.SMTP;
import org.jamespep.cli.sandbox.Ports;
import org.jamespep.cli.sandbox.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedJames.class)
class SubAddressesIT {
  private static String plus(String address, String detail) {
    return address.replace("@", "+" + detail + "@");
  }

  private static void send(User user, String subject, String... to) throws IOException {
    user.sandbox().deliver(user.sender(), List.of(to), user.message(subject, "Hi").getBytes(UTF_8));
  }

  @Test
  void oneOfAUserOrAnAliasMeetsTheUsersRules(User user, User forwarding, Sandbox james)
      throws Exception {
    String alias = "alias-" + user.address();
    james.addAlias(alias, user.address());
    user.rules("folder if subaddress exists to {subaddress}");
    forwarding.rules("forward if true " + plus(user.address(), "Passed"));
    send(user, "user", plus(user.address(), "Shop"));
    send(user, "alias", plus(alias, "Sales"));
    send(user, "empty", plus(user.address(), ""));
    forwarding.receive("forward");
    assertThat(user.stored())
        .containsExactlyInAnyOrder("Shop: user", "Sales: alias", "INBOX: empty", "Passed: forward");
    assertThat(forwarding.mailbox()).isEmpty();
  }

  @Test
  void severalInOneMessageAreStoredOnce(User user) throws Exception {
    user.rules("append if true seen {envelope-to}", "delete if subaddress is a");
    send(user, "once", plus(user.address(), "a"), plus(user.address(), "b"), user.address());
    assertThat(user.stored()).containsExactly("INBOX: once");
    assertThat(Files.readAllLines(user.file("seen")))
        .containsExactlyInAnyOrder(
            plus(user.address(), "a"), plus(user.address(), "b"), user.address());
  }

  @Test
  void aUserOrAliasWithAPlusWins(User user, User other, Sandbox james) throws Exception {
    User real = new User(james, user.name() + "+real");
    james.addUser(real.address());
    james.addAlias(plus(user.address(), "alias"), other.address());
    real.rules("folder if subaddress does not exist to Own");
    send(user, "both", real.address(), plus(user.address(), "alias"));
    assertThat(user.stored()).isEmpty();
    assertThat(real.stored()).containsExactly("Own: both");
    assertThat(other.stored()).containsExactly("INBOX: both");
  }

  @Test
  void noReplyGoesToOnesOwnButOneGoesToAUserWithAPlus(User user, Sandbox james) throws Exception {
    User real = new User(james, user.name() + "+real");
    james.addUser(real.address());
    james.addAlias("alias-" + user.address(), user.address());
    Files.writeString(user.file("away"), "Away.\n");
    user.rules("keep if true with away");
    for (String sender :
        List.of(plus(user.address(), "x"), plus("alias-" + user.address(), "x"), real.address())) {
      james.deliver(sender, List.of(user.address()), user.message("hi", "Hi").getBytes(UTF_8));
    }
    assertThat(user.log()).filteredOn(line -> line.contains("own address")).hasSize(2);
    assertThat(real.mailbox()).hasSize(1);
  }

  @Test
  void oneOfNobodyOrOfAFullMailboxIsRefused(User user) throws Exception {
    assertThatThrownBy(() -> send(user, "none", "nobody+x@example.test"))
        .hasMessageStartingWith("550");
    Files.writeString(user.file(".quota"), "250k\n");
    user.receiveRaw(user.message("large", ("x".repeat(70) + "\r\n").repeat(5000)));
    assertThatThrownBy(() -> send(user, "full", plus(user.address(), "x")))
        .hasMessageStartingWith("452");
  }

  @Test
  void theRecipientHookIsEnoughButForLmtpsStockChain() throws Exception {
    try (Sandbox james =
        Sandbox.start(SharedJames.setup("recipient-hook").installer(ByHand::recipientHookOnly))) {
      User user = User.create(james);
      send(user, "hook", plus(user.address(), "a"), plus(user.address(), "b"));
      assertThat(user.stored()).containsExactly("INBOX: hook");

      SMTP lmtp = new SMTP();
      lmtp.connect(Ports.HOST, james.lmtpPort());
      try {
        lmtp.sendCommand("LHLO", "front.example.org");
        lmtp.mail("<" + user.sender() + ">");
        assertThat(lmtp.rcpt("<" + plus(user.address(), "a") + ">")).isEqualTo(550);
        assertThat(lmtp.rcpt("<" + user.address() + ">")).isEqualTo(250);
      } finally {
        lmtp.disconnect();
      }
    }
  }
}
