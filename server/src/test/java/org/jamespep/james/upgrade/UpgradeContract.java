package org.jamespep.james.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.ZipInputStream;
import org.jamespep.james.activity.Activity;
import org.jamespep.james.activity.Event;
import org.jamespep.james.gateway.DueJobs;
import org.jamespep.james.holding.Holding;
import org.jamespep.james.scenario.ReleasedData;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.smtp.OffenderLists;
import org.jamespep.james.web.WebServer;
import org.jamespep.mailets.challenge.Freezer;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.bayes.Count;
import org.jamespep.matchers.bayes.Model;
import org.jamespep.matchers.site.Account;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** All that release 0.1.0 stored still opens and still works, in each store. */
abstract class UpgradeContract {
  private Scenario pep;

  /** Returns a server on a copy of the release's store. */
  abstract Scenario open(Path base) throws Exception;

  static Path release() throws Exception {
    return Path.of(UpgradeContract.class.getResource("/released/0.1.0").toURI());
  }

  static String expected(String key) throws Exception {
    return new ObjectMapper()
        .readTree(release().resolve("expected.json").toFile())
        .get(key)
        .asText();
  }

  @BeforeEach
  void upgrade(@TempDir Path base) throws Exception {
    pep = open(base);
  }

  private Outcome mail(String sender, String subject, String body) throws Exception {
    Outcome outcome =
        pep.sender(sender)
            .deliver(
                "From: %s\nTo: %s\nSubject: %s\n\n%s\n".formatted(sender, ALICE, subject, body))
            .outcome();
    assertThat(outcome.problems()).isEmpty();
    return outcome;
  }

  private Account alice() throws Exception {
    return pep.server().account(ALICE);
  }

  private byte[] bytes(String name) throws Exception {
    try (InputStream in = pep.server().filesOf(alice()).open(name)) {
      return in.readAllBytes();
    }
  }

  private String text(String name) throws Exception {
    return new String(bytes(name), UTF_8);
  }

  @Test
  void everyFileIsThere() throws Exception {
    assertThat(pep.server().filesOf(alice()).list("")).hasSize(26);
    assertThat(pep.server().sharedFiles().list("")).hasSize(10);
  }

  @Test
  void theReplyCacheHoldsBackASecondReplyAndTheDaysCountGoesOn() throws Exception {
    mail("cached@sender.example", "away 2", "Hello");
    assertThat(pep.sent()).isEmpty();

    mail("new@sender.example", "away 2", "Hello");
    assertThat(pep.sent())
        .flatExtracting(Scenario.Sent::recipients)
        .containsExactly("new@sender.example");
    assertThat(text(".pep/caps/maxRepliesPerDay")).isEqualTo("1 2026-12-20 3\n");
    assertThat(text(".pep/replies"))
        .matches("1 ec1aa9477753fc44c1053183e4b60fcf 1797744872898 \n1 \\w{32} 1797746400000 \n");
  }

  @Test
  void anAnswerThawsFrozenMail() throws Exception {
    assertThat(pep.server().meantBy(expected("answerAddress"), "waiting@sender.example"))
        .contains(ALICE);
    pep.alias(expected("answerAddress"));

    assertThat(mail("waiting@sender.example", "Re: Please confirm", "Yes").kept()).isFalse();
    assertThat(pep.handedBack()).hasSize(1);
    assertThat(pep.handedBack().get(0).back().mark()).isEqualTo(HandBack.Mark.THAWED);
    assertThat(pep.handedBack().get(0).message())
        .startsWith("Received:")
        .endsWith("FROZEN BODY\r\n");
  }

  @Test
  void aConfirmedSenderIsNotChallenged() throws Exception {
    assertThat(mail("confirmed@sender.example", "freeze again", "Hello").kept()).isTrue();
    assertThat(pep.sent()).isEmpty();
    assertThat(mail("new@sender.example", "freeze again", "Hello").kept()).isFalse();
  }

  @Test
  void theBayesFilterKnowsItsModelAndItsJournal() throws Exception {
    assertThat(mail(Scenario.SENDER, "offer", "cheap pills casino jackpot spamaa").folder())
        .contains("Spam");
    assertThat(mail(Scenario.SENDER, "notes", "meeting agenda llama hamaa").folder()).isEmpty();
    // The model has 150 of each kind, and the journal one more.
    assertThat(Model.read(alice().files(), pep.server().cache()).messages())
        .isEqualTo(new Count(151, 150));
  }

  @Test
  void heldMailIsListedAndRestored() throws Exception {
    Holding holding = pep.server().facility(Holding.class).orElseThrow();
    List<Holding.Held> held = holding.list(alice());

    assertThat(held).extracting(Holding.Held::subject).containsExactly("hold me café");
    assertThat(holding.restore(alice(), held.get(0).id())).isTrue();
    assertThat(pep.handedBack().get(0).message()).startsWith("Received:").endsWith("HELD BODY\r\n");
  }

  @Test
  void theSweepsFindTheAccount() throws Exception {
    pep.now(ReleasedData.NOW.plus(Duration.ofDays(3651)));
    pep.server().facility(Holding.class).orElseThrow().sweep();
    assertThat(pep.server().filesOf(alice()).list(".pep/held")).isEmpty();

    Freezer.expireAll(pep.server(), Duration.ofDays(1));
    assertThat(pep.server().filesOf(alice()).list(".pep/held")).hasSize(1);
    assertThat(pep.server().filesOf(alice()).list(".pep/challenge/frozen")).isEmpty();
  }

  @Test
  void theQueuedPageAndFaxReachTheirGateways() throws Exception {
    DueJobs.send(pep);

    assertThat(pep.sent())
        .flatExtracting(Scenario.Sent::recipients)
        .containsExactly("5551234@sms.example", "5551234@fax.example");
    assertThat(pep.sent().get(0).message()).contains("PEP: sam@sender.example - page me");
    assertThat(pep.sent().get(1).message()).contains("application/pdf");
    assertThat(pep.server().sharedFiles().list(".pep/dispatch")).isEmpty();
  }

  @Test
  void storedPartsAreServed() throws Exception {
    PepServer server = pep.setting("webPort", "0").server();
    server.start();
    try {
      assertThat(fetch("openLink", "").body()).isEqualTo("OPEN PART");
      assertThat(fetch("secretLink", "wrong").statusCode()).isEqualTo(401);
      assertThat(fetch("secretLink", expected("password")).body()).isEqualTo("SECRET PART");
    } finally {
      server.stop();
    }
  }

  private HttpResponse<String> fetch(String link, String password) throws Exception {
    int port = pep.server().facility(WebServer.class).orElseThrow().port();
    String pair = Base64.getEncoder().encodeToString((":" + password).getBytes(UTF_8));
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + expected(link)))
                .header("Authorization", "Basic " + pair)
                .build(),
            HttpResponse.BodyHandlers.ofString());
  }

  @Test
  void activityIsListed() throws Exception {
    assertThat(pep.server().facility(Activity.class).orElseThrow().recent(alice()))
        .extracting(Event::subject)
        .hasSize(12)
        .startsWith("fax me")
        .contains("hold me café")
        .endsWith("away 1");
  }

  @Test
  void theBlacklistAndTheStrikesAreListed() throws Exception {
    OffenderLists lists = new OffenderLists(pep);

    assertThat(lists.banned()).containsExactly("127.0.0.2");
    assertThat(lists.struck()).containsExactly("127.0.0.3");
    lists.ban("192.0.2.1");
    try (InputStream in = pep.server().sharedFiles().open(".pep/smtp-blacklist")) {
      assertThat(in)
          .hasContent("pep-address-times 1\n127.0.0.2 2113104877\n192.0.2.1 1797750000\n");
    }
  }

  @Test
  void theMboxAndTheArchiveTakeASecondMessage() throws Exception {
    mail(Scenario.SENDER, "save two", "SECOND BODY");

    assertThat(text("saved.mbox").lines().filter(line -> line.startsWith("From "))).hasSize(2);
    List<String> entries = new ArrayList<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes("mail.zip")))) {
      while (zip.getNextEntry() != null) {
        entries.add(new String(zip.readAllBytes(), UTF_8));
      }
    }
    assertThat(entries).hasSize(2);
    assertThat(entries.get(0)).contains("SAVED BODY");
    assertThat(entries.get(1)).contains("SECOND BODY");
  }

  @Test
  void aRequestToJoinAListIsConfirmed() throws Exception {
    mail("joiner@sender.example", "join confirm 3229aa81bc768d6d8a900546f047f70f", "Yes");

    assertThat(text("club.members")).isEqualTo("bob@example.org\njoiner@sender.example\n");
  }
}
