package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.mail.Flags;
import javax.mail.Folder;
import javax.mail.Message;
import javax.mail.MessagingException;
import javax.mail.Session;
import javax.mail.Store;
import javax.mail.internet.MimeMessage;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.SmtpSession;
import org.jamespep.james.postgres.LocalPostgres;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two James nodes on one PostgreSQL. Each has its own mailboxes, which show who did what. */
class ClusterIT {
  @AutoClose private static Nodes nodes;
  private User onA;
  private User onB;

  private record Nodes(LocalPostgres postgres, String database, List<Sandbox> sandboxes)
      implements AutoCloseable {
    void start(String name) throws IOException {
      sandboxes.add(
          Sandbox.start(
              SharedJames.setup(name)
                  .pepParameter("database", postgres.url(database))
                  .pepParameter("databaseUser", LocalPostgres.USER)
                  .pepParameter("databasePassword", LocalPostgres.PASSWORD)
                  .pepParameter("storeRetry", "1s")));
    }

    @Override
    public void close() throws IOException {
      sandboxes.forEach(Sandbox::close);
      postgres.close();
    }
  }

  @BeforeAll
  static void start() throws IOException {
    LocalPostgres postgres = new LocalPostgres();
    nodes = new Nodes(postgres, postgres.newDatabase(), new ArrayList<>());
    postgres.sql("postgres", "ALTER USER " + LocalPostgres.USER + " SET log_statement = 'all'");
    nodes.start("node-a");
    nodes.start("node-b");
  }

  @BeforeEach
  void addUser() throws IOException {
    onA = User.create(nodes.sandboxes().get(0));
    onB = new User(nodes.sandboxes().get(1), onA.name());
    onB.sandbox().addUser(onB.address());
  }

  private void write(String name, String... lines) throws IOException {
    String call = "SELECT pep_write('%s', '%s', $$%s$$)";
    nodes
        .postgres()
        .sql(nodes.database(), call.formatted(onA.address(), name, String.join("\n", lines)));
  }

  @Test
  void anEditCountsOnBothNodes() throws Exception {
    onA.receive("before");
    onB.receive("before");
    write("mailrule", "folder if true Edited");
    for (User user : List.of(onA, onB)) {
      await(
          () -> {
            user.receive("after");
            return user.stored().contains("Edited: after");
          });
      assertThat(user.stored()).contains("INBOX: before");
    }
  }

  @Test
  void messagesCostNoQueries() throws Exception {
    write("mailrule", "folder if subject contains news News");
    int cold = queries().size();
    onA.receive("news");
    assertThat(queries()).hasSizeGreaterThan(cold);
    List<Integer> costs = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      int before = queries().size();
      onA.receive("news");
      costs.add(queries().size() - before);
    }
    // Sweeps and the writing of activity go by the clock, and fall during some messages.
    assertThat(costs).filteredOn(cost -> cost == 0).hasSizeGreaterThan(20);
    assertThat(onA.stored()).hasSize(41).containsOnly("News: news");
  }

  /** Leaves out the polls of the fax queue, which go by the clock. */
  private static List<String> queries() throws IOException {
    String log = String.join("\n", nodes.postgres().log());
    return Stream.of(log.split("LOG:  execute", -1))
        .filter(entry -> !entry.contains("heartbeat") && !entry.contains("dispatch"))
        .toList();
  }

  @Test
  void aVacationReplyGoesOutOnce() throws Exception {
    write("away", "Away.");
    write("mailrule", "enable replycache", "keep if true with away");
    sendToBoth(3);
    assertThat(onA.stored()).hasSize(3);
    assertThat(onB.stored()).hasSize(3);
    assertThat(onA.sent().size() + onB.sent().size()).isEqualTo(1);
  }

  @Test
  void ofTwoCopiesOnTwoNodesOneIsTheDuplicate() throws Exception {
    write("away", "Away.");
    write("mailrule", "vacation if true away", "delete if duplicate");
    List<String> expected = new ArrayList<>();
    try (var toA = new SmtpSession(onA.sandbox().ports().smtp());
        var toB = new SmtpSession(onB.sandbox().ports().smtp())) {
      for (int i = 0; i < 10; i++) {
        String copy = "Message-ID: <" + i + "@example.org>\r\n" + onA.message("mail " + i, "Hi");
        toA.send(onA.sender(), List.of(onA.address()), copy.getBytes(UTF_8));
        toB.send(onA.sender(), List.of(onA.address()), copy.getBytes(UTF_8));
        expected.add("INBOX: mail " + i);
      }
    }
    onA.sandbox().drain();
    onB.sandbox().drain();
    assertThat(Stream.concat(onA.stored().stream(), onB.stored().stream()))
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(onA.sent().size() + onB.sent().size()).isEqualTo(1);
  }

  @Test
  void mailFrozenOnOneNodeIsThawedOnTheOther() throws Exception {
    write("ask", "Please answer.");
    write("mailrule", "challenge if true ask");
    onA.receive("frozen");
    List<String> address = List.of(onA.onlySent().message().parse().getHeader("From", ","));
    onB.sandbox().deliver(onB.sender(), address, onB.message("yes", "Me").getBytes(UTF_8));
    assertThat(onA.stored()).isEmpty();
    assertThat(onB.stored()).containsExactly("INBOX: frozen");
  }

  @Test
  void dailyRulesRunOnOneNode() throws Exception {
    for (User user : List.of(onA, onB)) {
      try (Store imap = user.imap()) {
        append(imap, "Newsletters", "old", 31, true);
        append(imap, "Newsletters", "unread", 31, false);
        append(imap, "Newsletters", "new", 29, true);
        append(imap, "Drafts", "draft", 400, true);
      }
    }
    write(
        "mailrule.daily",
        "delete if infolder is Newsletters and flags is \\Seen and age > 30d",
        "delete if age > 365d");
    String apply = "/pep/accounts/" + onA.address() + "/apply";
    Admin admin = new Admin(onA.sandbox());
    assertThat(admin.ok("POST", apply + "?file=mailrule.daily").get("folders"))
        .map(JsonNode::asText)
        .contains("Newsletters")
        .doesNotContain("Drafts");

    String daily = "FROM pep_file WHERE name = '.pep/daily' AND account = ''";
    await(
        () -> {
          // The nodes then take the day for one that they have missed.
          nodes.postgres().sql(nodes.database(), "DELETE " + daily);
          return onA.stored().contains("Trash: old") || onB.stored().contains("Trash: old");
        });
    await(() -> nodes.postgres().sql(nodes.database(), "SELECT count(*) " + daily).equals("1"));

    User done = onA.stored().contains("Trash: old") ? onA : onB;
    User other = done.equals(onA) ? onB : onA;
    assertThat(done.stored())
        .containsExactlyInAnyOrder(
            "Trash: old", "Newsletters: unread", "Newsletters: new", "Drafts: draft");
    assertThat(other.stored()).contains("Newsletters: old");
    Admin there = new Admin(done.sandbox());
    there.ok("POST", apply + "/" + there.ok("GET", apply).get(0).get("id").asText() + "/undo");
    assertThat(done.stored()).containsExactlyInAnyOrderElementsOf(other.stored());
  }

  private static void append(Store imap, String name, String subject, int days, boolean isRead)
      throws MessagingException {
    Folder folder = imap.getFolder(name);
    if (!folder.exists()) {
      folder.create(Folder.HOLDS_MESSAGES);
    }
    MimeMessage message = new MimeMessage(Session.getInstance(new Properties()));
    message.setSubject(subject);
    message.setText("Hello");
    // The client gives this as the internal date.
    message.setSentDate(Date.from(Instant.now().minus(Duration.ofDays(days))));
    message.setFlag(Flags.Flag.SEEN, isRead);
    folder.appendMessages(new Message[] {message});
  }

  @Test
  void eachFaxIsSentByOneNode() throws Exception {
    write("mailrule", "fax if true duncan-5550002");
    sendToBoth(3);
    String queued =
        "SELECT count(*) FROM pep_file WHERE account = '' AND name LIKE '.pep/dispatch/%'";
    await(() -> faxes() >= 6 && nodes.postgres().sql(nodes.database(), queued).equals("0"));
    assertThat(faxes()).isEqualTo(6);
  }

  private static long faxes() throws IOException {
    long count = 0;
    for (Sandbox sandbox : nodes.sandboxes()) {
      sandbox.drain();
      count +=
          sandbox.outbox().stream()
              .filter(mail -> mail.recipients().contains("5550002@duncan.fax.example"))
              .count();
    }
    return count;
  }

  @Test
  void mailWaitsWhileTheDatabaseIsAway() throws Exception {
    write("mailrule", "folder if true Filtered");
    nodes.postgres().stop();
    try {
      for (User user : List.of(onA, onB)) {
        for (int i = 0; i < 3; i++) {
          send(user, "mail " + i);
        }
      }
      await(() -> !onA.log().isEmpty() && !onB.log().isEmpty());
      assertThat(onA.stored()).isEmpty();
      assertThat(onB.stored()).isEmpty();
    } finally {
      nodes.postgres().start();
    }
    for (User user : List.of(onA, onB)) {
      await(() -> user.stored().size() >= 3);
      user.sandbox().drain();
      assertThat(user.stored())
          .containsExactlyInAnyOrder("Filtered: mail 0", "Filtered: mail 1", "Filtered: mail 2");
      assertThat(user.sandbox().log()).noneMatch(line -> line.contains(LocalPostgres.PASSWORD));
    }
  }

  @Test
  void hundredsThatWaitHoldUpNoOutgoingMail() throws Exception {
    write("mailrule", "folder if true Filtered");
    nodes.postgres().stop();
    try {
      onA.queue(300, "waiting", onA.address());
      onA.queue(1, "outgoing", onA.elsewhere());
      await(() -> !onA.sent().isEmpty());
      assertThat(onA.stored()).isEmpty();
    } finally {
      nodes.postgres().start();
    }

    onA.sandbox().drain();
    assertThat(onA.stored())
        .hasSize(300)
        .doesNotHaveDuplicates()
        .allMatch(each -> each.startsWith("Filtered: "));
  }

  /** Without waiting in between, so that the nodes race. */
  private void sendToBoth(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      send(onA, "a" + i);
      send(onB, "b" + i);
    }
    onA.sandbox().drain();
    onB.sandbox().drain();
  }

  private static void send(User user, String subject) throws IOException {
    try (SmtpSession smtp = new SmtpSession(user.sandbox().ports().smtp())) {
      smtp.send(
          user.sender(), List.of(user.address()), user.message(subject, "Hi").getBytes(UTF_8));
    }
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertThat(tries).isLessThan(300);
      Thread.sleep(100);
    }
  }
}
