package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.Setup;
import org.jamespep.cli.sandbox.StoredMail;
import org.junit.jupiter.api.Test;

/** The installs that the manual describes for those who edit James's files themselves. */
class ByHandIT {
  private static final String ANN = "ann@example.test";
  private static final String SENDER = "sam@example.org";

  private static void send(Sandbox james, String to, String subject) throws IOException {
    james.deliver(
        SENDER, List.of(to), ("Subject: " + subject + "\r\n\r\nHello.\r\n").getBytes(UTF_8));
  }

  private static List<String> folders(Sandbox james, String user) throws IOException {
    return james.mailbox(user).stream().map(StoredMail::folder).toList();
  }

  @Test
  void matchersAndMailetsNeedNoSettings() throws Exception {
    Setup setup =
        SharedJames.setup("pairs-alone")
            .installer(ByHand::jarOnly)
            .deliveryMailets(
                """
                <mailet match='org.jamespep.matchers.Contains=to "ann"' class="org.jamespep.mailets.Folder">
                  <folder>Named</folder>
                </mailet>
                <mailet match='org.jamespep.matchers.Is=subject gone' class="org.jamespep.mailets.Notify"/>""");
    try (Sandbox james = Sandbox.start(setup)) {
      james.addUser(ANN);
      james.deliver(SENDER, List.of(ANN), "To: ann@example.test\r\n\r\nHello.\r\n".getBytes(UTF_8));
      send(james, ANN, "plain");
      send(james, ANN, "gone");
      assertThat(james.mailbox(ANN))
          .extracting(mail -> mail.folder() + ": " + mail.message().parse().getSubject())
          .containsExactlyInAnyOrder("Named: null", "INBOX: plain", "INBOX: Deleted: gone");
    }
  }

  @Test
  void oneMailetOneHandlerAndOneRoutesClassServeAJamesWithoutVirtualHosting() throws Exception {
    // James's stock log does not show the port that PEP's web server has taken.
    int port;
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Setup setup =
        SharedJames.setup("by-hand")
            .withoutVirtualHosting()
            .installer(
                ByHand.threeLines(
                    "<editor>on</editor><webPort>"
                        + port
                        + "</webPort><filters>../filters</filters>"));
    try (Sandbox james = Sandbox.start(setup)) {
      Admin admin = new Admin(james);
      james.addUser(ANN);
      james.addDomain("second.test");
      Path accounts = james.layout().james().resolve("accounts");
      assertThat(accounts).isEmptyDirectory();

      var editor = new EditorSession("http://127.0.0.1:" + port);
      assertThat(editor.logIn("ann", james.password(ANN)).body()).contains(ANN);
      assertThat(editor.saveRules("folder if true Edited\n")).isEqualTo(200);
      for (String address : List.of(ANN, "ann@second.test", "ann@localhost")) {
        send(james, address, "one");
        assertThat(admin.ok("GET", "/pep/accounts/" + address + "/files").toString())
            .contains("mailrule");
      }
      assertThat(folders(james, ANN)).containsExactly("Edited", "Edited", "Edited");
      assertThat(admin.ok("GET", "/pep/accounts").toString())
          .isEqualTo("[{\"account\":\"" + ANN + "\",\"state\":\"active\"}]");

      // The rules that 0.1.0 read still count, and not those that its editor saved.
      james.addUser("old@example.test");
      Files.writeString(
          Files.createDirectories(accounts.resolve("old@second.test")).resolve("mailrule"),
          "folder if true Read\n");
      Files.writeString(
          Files.createDirectories(accounts.resolve("old@localhost")).resolve("mailrule"),
          "delete if true\n");
      send(james, "old@second.test", "one");
      send(james, "old@example.test", "two");
      assertThat(folders(james, "old@example.test")).containsExactly("Read", "Read");
      assertThat(admin.pep(1, "doctor", james.layout().james().toString()))
          .contains("old@localhost and old@second.test are one user");

      admin.ok("PUT", "/pep/accounts/ann/files/ask", "Please answer.\n");
      admin.ok(
          "PUT",
          "/pep/accounts/ann/files/mailrule",
          "challenge if true ask\nfolder if true Thawed\n");
      send(james, "ann@second.test", "frozen");
      send(james, james.outbox().get(0).message().parse().getHeader("From", ","), "yes");
      assertThat(folders(james, ANN)).contains("Thawed").hasSize(4);

      admin.ok(
          "PUT",
          "/pep/accounts/ann/files/mailrule",
          "delete if envelope-to is " + ANN + "\nfolder if true Both\n");
      james.deliver(
          "sam@example.org",
          List.of(ANN, "ann@second.test", "ann@localhost"),
          "Subject: both\r\n\r\nHello.\r\n".getBytes(UTF_8));
      assertThat(folders(james, ANN)).contains("Both").hasSize(5);

      admin.ok("PUT", "/pep/filters/files/rules.MailRules", "Subject: \"refuse\" NDN\n");
      assertThatThrownBy(() -> send(james, ANN, "refuse")).hasMessageStartingWith("550");
      assertThat(admin.ok("GET", "/pep/smtp/blacklist")).isEmpty();

      assertThat(admin.ok("GET", "/pep/held/ann")).isEmpty();

      admin.ok("DELETE", "/users/old");
      assertThat(admin.ok("GET", "/pep/accounts?state=aside")).hasSize(2);
    }
  }
}
