package org.jamespep.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.SentMail;
import org.jamespep.cli.sandbox.Setup;
import org.jamespep.cli.sandbox.SmtpSession;
import org.jamespep.cli.sandbox.StoredMail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * PEP beside James's own forwards, Sieve, aliases and folders, in both layouts of its samples. One
 * is set up by {@code pep install}, and the other by hand as for 0.1.0.
 */
@ParameterizedClass
@EnumSource
class BesideJamesIT {
  private static final String SECRET = "a secret for the tests";
  private static final String FILE_ALL = "require \"fileinto\"; fileinto \"Sieved\";";
  private static final String WITH_PROGRAM =
      """
      Subject: parts\r
      MIME-Version: 1.0\r
      Content-Type: multipart/mixed; boundary=b\r
      \r
      --b\r
      \r
      Hello.\r
      --b\r
      Content-Type: application/octet-stream; name=a.exe\r
      \r
      PROGRAM\r
      --b--\r
      """;

  private static Sandbox james;
  private static Admin admin;

  private final Setup.Delivery layout;
  private final User user = User.create(james);

  BesideJamesIT(Setup.Delivery layout) {
    this.layout = layout;
  }

  @BeforeParameterizedClassInvocation
  static void start(Setup.Delivery layout) throws IOException {
    Setup setup = SharedJames.setup("beside-" + layout).delivery(layout);
    if (layout == Setup.Delivery.TRANSPORT) {
      setup.installer(
          ByHand.asForFirstRelease(
              "<accounts>../accounts/{user}@{domain}</accounts><holdDeleted>7d</holdDeleted><srsSecret>"
                  + SECRET
                  + "</srsSecret>"));
    }
    james =
        Sandbox.start(setup.pepParameter("holdDeleted", "7d").pepParameter("srsSecret", SECRET));
    admin = new Admin(james);
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    james.close();
  }

  @Test
  void everySmtpPortFilters() throws Exception {
    user.rules("folder if true Filed");
    for (int port : List.of(james.ports().smtp(), james.submissionPort())) {
      try (var smtp = new SmtpSession(port)) {
        smtp.send(
            user.sender(), List.of(user.address()), user.message("Hi", "Hello.").getBytes(UTF_8));
      }
    }
    james.drain();
    assertThat(user.stored()).containsExactly("Filed: Hi", "Filed: Hi");
  }

  @Test
  void aRulesFolderWinsOverSievesAndKeepLeavesSieves() throws Exception {
    admin.sieve(user, FILE_ALL);
    user.rules("folder if subject is one Ruled", "keep if true");
    user.receive("one");
    user.receive("two");
    assertThat(user.stored()).containsExactlyInAnyOrder("Ruled: one", "Sieved: two");
  }

  @Test
  void aChangedCopyKeepsItsFolderAndIsNotForwardedAgain() throws Exception {
    admin.forwardWithCopy(user);
    admin.sieve(user, FILE_ALL);
    user.rules("deletepart if filename is a.exe", "folder if true Ruled");
    user.receiveRaw(WITH_PROGRAM);
    user.rules("deletepart if filename is a.exe");
    user.receiveRaw(WITH_PROGRAM);

    assertThat(user.stored()).containsExactlyInAnyOrder("Ruled: parts", "Sieved: parts");
    for (StoredMail mail : user.mailbox()) {
      assertThat(mail.message().text()).doesNotContain("PROGRAM");
      assertThat(mail.message().parse().getHeader("Delivered-To")).containsExactly(user.address());
    }
    assertThat(user.sent()).hasSize(2).allMatch(mail -> mail.message().text().contains("PROGRAM"));
  }

  @Test
  void thawedMailGoesWhereSieveHadPutItAndIsNotForwardedAgain() throws Exception {
    admin.forwardWithCopy(user);
    admin.sieve(user, FILE_ALL);
    Files.writeString(user.file("ask"), "Please answer.");
    user.rules("challenge if true ask");
    user.receive("frozen");
    SentMail challenge =
        user.sent().stream()
            .filter(mail -> mail.recipients().contains(user.sender()))
            .findFirst()
            .orElseThrow();
    james.deliver(
        user.sender(),
        List.of(challenge.message().parse().getHeader("From", ",")),
        user.message("yes", "Me").getBytes(UTF_8));

    assertThat(user.stored()).containsExactly("Sieved: frozen");
    assertThat(user.sent())
        .filteredOn(mail -> mail.message().text().contains("Subject: frozen"))
        .hasSize(1);
  }

  @Test
  void aRestoredMessageAndANoticeMeetNeitherForwardsNorSieve() throws Exception {
    admin.forwardWithCopy(user);
    admin.sieve(user, FILE_ALL);
    user.rules("notify if true");
    user.receive("gone");
    String held = "/pep/held/" + user.address();
    admin.ok("POST", held + "/" + admin.ok("GET", held).get(0).get("id").asText() + "/restore");
    james.drain();

    assertThat(user.stored()).containsExactly("INBOX: Deleted: gone", "INBOX: gone");
    assertThat(user.mailbox().get(1).message().parse().getHeader("Delivered-To"))
        .containsExactly(user.address());
    assertThat(user.sent()).hasSize(1);
  }

  @Test
  void noticesDoNotGoRoundJamesForwards() throws Exception {
    User other = User.create(james);
    for (List<User> pair : List.of(List.of(user, other), List.of(other, user))) {
      pair.get(0).rules("notify if true");
      admin.sieve(
          pair.get(0),
          "if header :contains \"subject\" \"Deleted\" { redirect \""
              + pair.get(1).address()
              + "\"; }");
    }
    admin.ok("PUT", "/address/forwards/" + user.address() + "/targets/" + user.address());
    admin.ok("PUT", "/address/forwards/" + user.address() + "/targets/" + other.address());
    user.receive("once");

    assertThat(user.stored()).containsExactly("INBOX: Deleted: once");
    assertThat(other.stored()).containsExactly("INBOX: Deleted: once");
  }

  @Test
  void mailThatWaitsForTheStoreIsForwardedAndDeliveredOnce() throws Exception {
    try (ServerSocket database = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      Thread hangsUp = new Thread(() -> hangUpOnAll(database));
      hangsUp.setDaemon(true);
      hangsUp.start();
      String settings =
          "<database>jdbc:postgresql://127.0.0.1:%d/pep</database><storeRetry>300ms</storeRetry><storeWait>2s</storeWait>"
              .formatted(database.getLocalPort());
      try (Sandbox cutOff =
          Sandbox.start(
              SharedJames.setup("outage")
                  .delivery(layout)
                  .installer(ByHand.oneLine(settings))
                  .conf(
                      "healthcheck.properties",
                      "additional.healthchecks=org.jamespep.james.PepHealthCheck"))) {
        User patient = User.create(cutOff);
        Admin operator = new Admin(cutOff);
        operator.forwardWithCopy(patient);
        operator.sieve(patient, FILE_ALL);
        patient.receive("Patient");

        assertThat(patient.stored()).containsExactly("Sieved: Patient");
        assertThat(patient.onlyMessage().parse().getHeader("Delivered-To")).hasSize(1);
        assertThat(patient.sent()).hasSize(1);
        assertThat(patient.log())
            .filteredOn(line -> line.contains("waits as"))
            .hasSizeGreaterThan(1);
        assertThat(patient.log()).filteredOn(line -> line.contains("kept unfiltered")).hasSize(1);
        assertThat(operator.send("GET", "/healthcheck/checks/PEP").body()).contains("\"degraded\"");
        assertThat(operator.pep(1, "doctor", cutOff.layout().james().toString()))
            .contains("cannot reach its database");
      }
    }
  }

  private static void hangUpOnAll(ServerSocket server) {
    while (!server.isClosed()) {
      try {
        server.accept().close();
      } catch (IOException closed) {
        return;
      }
    }
  }

  @Test
  void reprocessingWhatJamesFailedToStoreRepeatsNoEffect() throws Exception {
    User other = User.create(james);
    String alias = "alias-" + user.address();
    james.addAlias(alias, user.address());
    user.receive("first");
    user.rules("deletepart if filename is a.exe", "copy if true " + user.elsewhere());
    admin.ok("PUT", "/quota/users/" + user.address() + "/count", "1");
    james.deliver(
        "",
        List.of(alias, other.address(), "far@example.net"),
        user.message("second", "Hello.").getBytes(UTF_8));
    james.deliver("", List.of(user.address()), WITH_PROGRAM.getBytes(UTF_8));
    assertThat(user.stored()).containsExactly("INBOX: first");
    assertThat(user.sent()).hasSize(2);

    admin.ok("DELETE", "/quota/users/" + user.address() + "/count");
    admin.ok("PATCH", "/mailRepositories/var%2Fmail%2Ferror/mails?action=reprocess&processor=root");
    james.drain();
    assertThat(user.stored())
        .containsExactlyInAnyOrder("INBOX: first", "INBOX: second", "INBOX: parts");
    assertThat(user.sent()).hasSize(2);
  }

  @Test
  void noSpellingOfAFolderCostsAMessage() throws Exception {
    Map<String, String> wanted = new LinkedHashMap<>();
    for (String pair :
        List.of(
            "Inbox=INBOX",
            "inbox=INBOX",
            "ınbox=INBOX",
            "inbox/x=INBOX/x",
            "Inbox.X=INBOX/x",
            "Lists/Tea=Lists/Tea",
            "lists/tea=Lists/Tea",
            "LISTS/Cake=Lists/Cake",
            "Inboxes=Inboxes",
            "Ärger=Ärger",
            "äRGER=Ärger",
            "a*b=a_b",
            "a//b=INBOX",
            "#x=_x")) {
      String[] sides = pair.split("=", -1);
      String subject = "n" + wanted.size();
      user.rules(
          "folder if subject is "
              + subject
              + " \""
              + (sides[0].contains("/") || sides[0].contains(".") ? sides[0] : "{x-folder}")
              + "\"");
      user.receiveRaw("X-Folder: " + sides[0] + "\r\n" + user.message(subject, "Hello."));
      wanted.put(subject, sides[1] + ": " + subject);
    }
    assertThat(user.stored()).containsExactlyInAnyOrderElementsOf(wanted.values());
    assertThat(user.sent()).isEmpty();
  }

  @Test
  void aForwardToAnAliasOrGroupWhoseUserIsGoneKeepsTheMessage() throws Exception {
    User gone = User.create(james);
    String alias = "alias-" + gone.address();
    String group = "group-" + gone.address();
    james.addAlias(alias, gone.address());
    admin.ok("PUT", "/address/groups/" + group + "/" + gone.address());
    admin.ok("DELETE", "/users/" + gone.address());
    user.rules("forward if subject is alias " + alias, "forward if true " + group);
    user.receive("alias");
    user.receive("group");

    assertThat(user.stored()).containsExactly("INBOX: alias", "INBOX: group");
    assertThat(user.sent()).isEmpty();
    assertThat(user.file("pep.log")).content().contains("there is no user " + gone.address());
  }

  @Test
  void aGroupsOutsideMembersGetSrsAndEachMemberOneCopy() throws Exception {
    User member = User.create(james);
    admin.forwardWithCopy(member);
    member.rules("folder if envelope-to begins team- Team");
    String group = "team-" + user.address();
    for (String each : List.of(member.address(), user.elsewhere())) {
      admin.ok("PUT", "/address/groups/" + group + "/" + each);
    }
    user.rules("forward if true " + group);
    user.receive("all");

    assertThat(user.stored()).isEmpty();
    assertThat(user.onlySent().sender()).startsWith("SRS0=");
    assertThat(member.stored()).containsExactly("Team: all");
    assertThat(member.sent()).hasSize(1);
  }

  @Test
  void rulesSeeHeadersAsTheSenderWroteThem() throws Exception {
    User next = User.create(james);
    next.rules("folder if subject is \"Grüße\" Seen");
    user.rules(
        "folder if subject is \"Größe\" Seven",
        "copy if subject is \"Grüße\" " + next.address(),
        "delete if true");
    user.receive("Grüße");
    user.receive("Gr????e");
    user.receive("=?utf-7?q?Gr+APYA3w-e?=");
    james.deliver(
        user.sender(),
        List.of(user.address()),
        user.message("Grüße", "Latin").getBytes(ISO_8859_1));

    assertThat(user.mailbox())
        .extracting(StoredMail::folder)
        .containsExactlyInAnyOrder("INBOX", "INBOX", "Seven");
    assertThat(next.mailbox()).extracting(StoredMail::folder).containsExactly("Seen", "Seen");
  }

  @Test
  void droppedMailIsInJamesLog() throws Exception {
    user.rules("delete if true");
    user.receive("gone");
    assertThat(james.log())
        .filteredOn(line -> line.contains(user.address() + ": not kept; delete"))
        .hasSize(1);
  }

  @Test
  void doctorFindsWhatEachInstallLacks() throws Exception {
    boolean byHand = layout == Setup.Delivery.TRANSPORT;
    String said = admin.pep(byHand ? 1 : 0, "doctor", james.layout().james().toString());
    assertThat(said.contains("error: mail that comes by LMTP")).as(said).isEqualTo(byHand);
    assertThat(said).doesNotContain("not running", "Java is not checked", "has changed since");
  }
}
