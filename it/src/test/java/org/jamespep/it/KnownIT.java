package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Properties;
import javax.mail.Folder;
import javax.mail.Message;
import javax.mail.Session;
import javax.mail.Store;
import javax.mail.Transport;
import javax.mail.internet.InternetAddress;
import javax.mail.internet.MimeMessage;
import org.jamespep.cli.sandbox.Ports;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.james.postgres.LocalPostgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Known senders, with a mail client's SMTP AUTH and IMAP. */
@ExtendWith(SharedJames.class)
class KnownIT {
  @Test
  void onDisk(User user) throws Exception {
    strangersAreScreenedUntilWrittenTo(user);
  }

  @Test
  void inPostgres() throws Exception {
    try (LocalPostgres postgres = new LocalPostgres();
        Sandbox james =
            Sandbox.start(
                SharedJames.setup("known")
                    .pepParameter("database", postgres.url(postgres.newDatabase()))
                    .pepParameter("databaseUser", LocalPostgres.USER)
                    .pepParameter("databasePassword", LocalPostgres.PASSWORD))) {
      strangersAreScreenedUntilWrittenTo(User.create(james));
      sentFoldersSeedTheList(User.create(james));
    }
  }

  private static void strangersAreScreenedUntilWrittenTo(User user) throws Exception {
    User colleague = User.create(user.sandbox());
    Admin admin = new Admin(user.sandbox());
    admin.ok("PUT", pathOf(user) + "/files/mailrule", "move if not known to \"Screener\"");
    // Neither James's forward nor the rules' has a recipient whom anybody wrote to.
    admin.forwardWithCopy(colleague);
    admin.ok("PUT", pathOf(colleague) + "/files/mailrule", "copy if true to boss@example.net");
    user.receive("before");

    String claim = "From: " + user.address() + "\r\nTo: shown@example.org\r\n\r\nHi\r\n";
    user.sandbox().deliver(user.address(), List.of("no-login@example.org"), claim.getBytes(UTF_8));
    submit(user, "Auto-Submitted: auto-replied\r\n" + claim, "robot@example.org");
    submit(user, claim, user.sender() + "," + colleague.address());
    user.sandbox().drain();
    // Lists are written in the order of sending, so nothing earlier can follow this one.
    submit(user, claim, "last@example.org");
    for (int tries = 0; !known(user).contains("last@example.org"); tries++) {
      assertThat(tries).isLessThan(300);
      Thread.sleep(100);
    }

    assertThat(known(user))
        .containsExactlyInAnyOrder(user.sender(), colleague.address(), "last@example.org");
    assertThat(known(colleague)).isEmpty();
    user.receive("after");
    assertThat(user.stored()).containsExactlyInAnyOrder("Screener: before", "INBOX: after");
  }

  @Test
  void sentFoldersSeedTheList(User user) throws Exception {
    try (Store imap = Session.getInstance(new Properties()).getStore("imap")) {
      imap.connect(Ports.HOST, user.sandbox().ports().imap(), user.address(), passwordOf(user));
      for (String name : List.of("Sent Items", "Other")) {
        Folder folder = imap.getFolder(name);
        folder.create(Folder.HOLDS_MESSAGES);
        String to = name.equals("Other") ? "other@example.org" : "a@example.org";
        folder.appendMessages(
            new Message[] {parse("To: " + to + "\r\nBcc: b@example.org\r\n\r\nHi\r\n")});
      }
    }
    Admin admin = new Admin(user.sandbox());
    admin.ok("DELETE", pathOf(user) + "/files/mailrule.known");

    assertThat(admin.pep(0, "known", "seed", user.address())).contains("1 messages read");
    assertThat(known(user)).containsExactly("a@example.org", "b@example.org");
    assertThat(admin.ok("POST", pathOf(user) + "/known/seed").get("added").asInt()).isZero();
  }

  @Test
  void theOperatorsRestoreApprovesNobody(User user) throws Exception {
    user.rules("delete if not known");
    user.receive("held");
    Admin admin = new Admin(user.sandbox());
    String held = "/pep/held/" + user.address();
    admin.ok("POST", held + "/" + admin.ok("GET", held).get(0).get("id").asText() + "/restore");
    user.sandbox().drain();
    assertThat(user.stored()).containsExactly("INBOX: held");
    assertThat(known(user)).isEmpty();
  }

  private static void submit(User user, String message, String recipients) throws Exception {
    try (Transport smtp = Session.getInstance(new Properties()).getTransport("smtp")) {
      smtp.connect(Ports.HOST, user.sandbox().ports().smtp(), user.address(), passwordOf(user));
      smtp.sendMessage(parse(message), InternetAddress.parse(recipients));
    }
  }

  private static MimeMessage parse(String message) throws Exception {
    return new MimeMessage(null, new ByteArrayInputStream(message.getBytes(UTF_8)));
  }

  private static List<String> known(User user) throws Exception {
    var file = new Admin(user.sandbox()).send("GET", pathOf(user) + "/files/mailrule.known");
    return file.statusCode() == 404
        ? List.of()
        : file.body().lines().filter(line -> !line.startsWith("#")).toList();
  }

  private static String passwordOf(User user) {
    return user.sandbox().password(user.address());
  }

  private static String pathOf(User user) {
    return "/pep/accounts/" + user.address();
  }
}
