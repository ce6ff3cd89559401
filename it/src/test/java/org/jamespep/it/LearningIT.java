package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.mail.imap.IMAPFolder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import javax.mail.Flags;
import javax.mail.Folder;
import javax.mail.Message;
import javax.mail.MessagingException;
import javax.mail.Session;
import javax.mail.Store;
import javax.mail.internet.MimeMessage;
import org.jamespep.cli.sandbox.Ports;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.james.postgres.Database;
import org.jamespep.james.postgres.LocalPostgres;
import org.jamespep.james.postgres.PostgresStore;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.bayes.Count;
import org.jamespep.matchers.bayes.Model;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What an IMAP client does teaches PEP, with its files on disk and in PostgreSQL. */
@ExtendWith(SharedJames.class)
class LearningIT {
  @Test
  void onDisk(User user) throws Exception {
    learns(user, new DiskFolder(user.file("")));
  }

  @Test
  void inPostgres() throws Exception {
    try (var postgres = new LocalPostgres()) {
      String url = postgres.url(postgres.newDatabase());
      try (Sandbox james =
              Sandbox.start(
                  SharedJames.setup("learning")
                      .pepParameter("database", url)
                      .pepParameter("databaseUser", LocalPostgres.USER)
                      .pepParameter("databasePassword", LocalPostgres.PASSWORD));
          var store =
              new PostgresStore(
                  Database.at(url)
                      .as(Optional.of(LocalPostgres.USER), Optional.of(LocalPostgres.PASSWORD)))) {
        User user = User.create(james);
        learns(user, store.filesOf(user.address()));
      }
    }
  }

  private static void learns(User user, AccountFiles files) throws Exception {
    String rules =
        """
        classify if subject begins classified spam
        setheader if subject is "classified and tagged" Subject "[bad] {subject}"
        folder if subject contains classified or subject is junk Spam
        move if subject is stranger and not known to Strangers
        """;
    files.replace("mailrule", out -> out.write(rules.getBytes(UTF_8)));
    Sandbox james = user.sandbox();
    try (Store imap = Session.getInstance(new Properties()).getStore("imap")) {
      imap.connect(
          Ports.HOST, james.ports().imap(), user.address(), james.password(user.address()));
      for (String subject : List.of("classified", "classified and tagged", "junk", "junk")) {
        user.receiveRaw(user.message(subject, "Grüße"));
      }
      awaitLearnt(files, 2, 0);
      IMAPFolder inbox = open(imap, "INBOX");
      IMAPFolder spam = open(imap, "Spam");

      // Neither of these teaches anything, as the counts below show.
      spam.moveMessages(spam.getMessages(4, 4), open(imap, "Trash"));
      delete(spam, spam.getMessage(3));

      spam.moveMessages(spam.getMessages(1, 2), inbox);
      awaitLearnt(files, 0, 2, user.sender());

      inbox = open(imap, "INBOX");
      inbox.copyMessages(inbox.getMessages(1, 1), spam);
      inbox.getMessage(1).setFlag(Flags.Flag.DELETED, true);
      awaitLearnt(files, 1, 1);

      ByteArrayOutputStream saved = new ByteArrayOutputStream();
      inbox.getMessage(2).writeTo(saved);
      upload(spam, "X-TUID: abcdefghijkl\r\n" + saved.toString(UTF_8));
      delete(inbox, inbox.getMessage(2));
      awaitLearnt(files, 2, 0);

      user.receive("stranger");
      IMAPFolder strangers = open(imap, "Strangers");
      strangers.moveMessages(strangers.getMessages(), inbox);
      upload(
          open(imap, "Sent"),
          "From: " + user.address() + "\r\nTo: " + user.elsewhere() + "\r\n\r\nHi\r\n");
      awaitLearnt(files, 2, 0, user.sender(), user.elsewhere());
    }
    assertThat(user.log()).noneMatch(line -> line.contains(".learning."));
  }

  private static IMAPFolder open(Store imap, String name) throws MessagingException {
    Folder folder = imap.getFolder(name);
    if (!folder.exists()) {
      folder.create(Folder.HOLDS_MESSAGES);
    }
    folder.open(Folder.READ_WRITE);
    return (IMAPFolder) folder;
  }

  private static void upload(Folder folder, String text) throws MessagingException {
    var bytes = new ByteArrayInputStream(text.getBytes(UTF_8));
    folder.appendMessages(new Message[] {new MimeMessage(null, bytes)});
  }

  private static void delete(Folder folder, Message message) throws MessagingException {
    message.setFlag(Flags.Flag.DELETED, true);
    folder.expunge();
  }

  private static void awaitLearnt(AccountFiles files, int spam, int ham, String... known)
      throws Exception {
    List<Object> wanted = List.of(new Count(spam, ham), Set.of(known));
    for (int tries = 0; tries < 300 && !learnt(files).equals(wanted); tries++) {
      Thread.sleep(100);
    }
    assertThat(learnt(files)).isEqualTo(wanted);
  }

  private static List<Object> learnt(AccountFiles files) throws IOException {
    String list = new String(files.slice(KnownList.FILE, 0, 4096), UTF_8);
    return List.of(
        Model.read(files, new FileCache(Limits.STANDARD)).messages(),
        list.lines().filter(line -> !line.startsWith("#")).collect(Collectors.toSet()));
  }
}
