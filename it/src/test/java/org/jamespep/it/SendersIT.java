package org.jamespep.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.cli.sandbox.Build;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.Setup;
import org.jamespep.cli.sandbox.SmtpSession;
import org.jamespep.james.dns.TestResolver;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The verdicts of the packaged JAR, after James's queue, against those of dkimpy and pyspf. */
class SendersIT {
  private static final String PYTHON = "/usr/bin/python3";
  private static final String LOOPBACK = "127.0.0.1";
  private static final String UNSIGNED = "From: kim@signer.example\r\n\r\nHello\r\n";

  private static JsonNode expected;
  private static TestResolver resolver;

  @BeforeAll
  static void askPython() throws Exception {
    if (!Files.isExecutable(Path.of(PYTHON))
        || new ProcessBuilder(PYTHON, "-c", "import dkim, nacl, spf").start().waitFor() != 0) {
      String reason = "python3-dkim, python3-nacl or python3-spf is not installed";
      assertThat(System.getenv("CI")).as(reason).isNotEqualTo("true");
      System.err.println("SKIPPED: " + reason);
      abort(reason);
    }
    Process python =
        new ProcessBuilder(
                PYTHON, Build.root().resolve("it/src/test/resources/senders.py").toString())
            .start();
    expected = new ObjectMapper().readTree(python.getInputStream().readAllBytes());
    String errors = new String(python.getErrorStream().readAllBytes(), UTF_8);
    assertThat(python.waitFor()).as(errors).isZero();
    resolver = new TestResolver();
    for (JsonNode record : expected.get("zone")) {
      if (record.get(1).asText().equals("TXT")) {
        resolver.text(record.get(0).asText(), record.get(2).asText());
      } else {
        resolver.add(record.get(0).asText(), record.get(1).asText(), record.get(2).asText());
      }
    }
  }

  @AfterAll
  static void stop() {
    if (resolver != null) {
      resolver.close();
    }
  }

  @Test
  void mailFromAnOutsideClient() throws Exception {
    Setup setup =
        setup("senders")
            .rootMailets(
                """
                <mailet match="HasHeader=X-Tag" class="AddSubjectPrefix"><subjectPrefix>[out]</subjectPrefix></mailet>
                <mailet match="HasHeader=X-Tag" class="RemoveMimeHeader"><name>X-Tag</name></mailet>
                <mailet match="HasHeader=X-Footer" class="AddFooter"><text>Scanned.</text></mailet>
                """);
    try (Sandbox james = Sandbox.start(setup)) {
      signaturesAgree(james);
      sendersAgree(james, /* direct= */ true);

      String good = signed("rewritten by James, simple/simple, rsa");
      String plain = signed("plain, relaxed/relaxed, ed");
      String forged = signed("other subject, rsa");
      User user = User.create(james);
      user.rules(
          "folder if dmarc is pass to Pass", "folder if dmarc is fail to Fail", "keep if true");
      User forwarder = User.create(james);
      forwarder.rules("forward if true " + user.address());
      for (User first : List.of(user, forwarder)) {
        for (String message :
            List.of(good, "X-Tag: 1\r\n" + plain, "X-Footer: 1\r\n" + plain, forged, UNSIGNED)) {
          james.deliver("sam@no.example", List.of(first.address()), message.getBytes(ISO_8859_1));
        }
      }
      List<String> once =
          List.of("Pass: Lunch", "Pass: [out] Lunch", "INBOX: Lunch", "Fail: Money", "Fail: null");
      assertThat(user.stored())
          .containsExactlyInAnyOrderElementsOf(
              Stream.concat(once.stream(), once.stream()).toList());
      assertThat(james.log()).noneMatch(line -> line.contains("jspf") && !line.contains("INFO"));
    }
  }

  @Test
  void mailFromATrustedRelay() throws Exception {
    try (Sandbox james =
        Sandbox.start(setup("senders-relay").pepParameter("trustedRelays", LOOPBACK))) {
      sendersAgree(james, /* direct= */ false);

      User user = User.create(james);
      user.rules("folder if dmarc is pass to Pass", "folder if dmarc is fail to Fail");
      String report = "Authentication-Results: relay.example.test; dmarc=pass\r\n";
      user.receiveRaw(report + hop("203.0.113.9") + "Subject: relay's\r\n" + UNSIGNED);
      user.receiveRaw(hop("203.0.113.9") + report + "Subject: sender's\r\n" + UNSIGNED);
      assertThat(user.stored()).containsExactlyInAnyOrder("Pass: relay's", "Fail: sender's");
    }
  }

  private static void signaturesAgree(Sandbox james) throws IOException {
    User user = User.create(james);
    user.rules(
        "insert if dkim is pass and dkimdomain is signer.example X-Verdict \"true: {x-case}\"",
        "insert if dkim is not pass and not dkimdomain exists X-Verdict \"false: {x-case}\"");
    List<String> wanted = new ArrayList<>();
    try (var smtp = new SmtpSession(james.ports().smtp())) {
      for (JsonNode each : expected.get("dkim")) {
        String name = each.get("name").asText();
        String message = "X-Case: " + name + "\r\n" + signed(name);
        smtp.send(user.sender(), List.of(user.address()), message.getBytes(ISO_8859_1));
        wanted.add(each.get("passes") + ": " + name);
      }
    }
    assertThat(verdicts(user)).containsExactlyInAnyOrderElementsOf(wanted);
  }

  private static void sendersAgree(Sandbox james, boolean direct) throws IOException {
    User user = User.create(james);
    user.rules("insert if true X-Verdict \"{spf}: {x-case}\"");
    List<String> wanted = new ArrayList<>();
    try (var smtp = new SmtpSession(james.ports().smtp())) {
      for (JsonNode each : expected.get("spf")) {
        String client = each.get("client").asText();
        if (client.equals(LOOPBACK) == direct) {
          String name = client + " " + each.get("name").asText();
          String message =
              hop(direct ? "192.0.2.1" : client) + "X-Case: " + name + "\r\n" + UNSIGNED;
          smtp.send(each.get("sender").asText(), List.of(user.address()), message.getBytes(UTF_8));
          wanted.add(each.get("result").asText() + ": " + name);
        }
      }
    }
    assertThat(verdicts(user)).containsExactlyInAnyOrderElementsOf(wanted);
  }

  private static List<String> verdicts(User user) throws IOException {
    user.sandbox().drain();
    Pattern verdict = Pattern.compile("(?m)^X-Verdict: (.*)");
    return user.mailbox().stream()
        .flatMap(mail -> verdict.matcher(mail.message().text().replace("\r\n ", " ")).results())
        .map(found -> found.group(1))
        .toList();
  }

  private static Setup setup(String name) throws IOException {
    return SharedJames.setup(name)
        .pepParameter("dnsResolvers", resolver.address())
        .pepParameter("dnsTimeout", "20s")
        .pepParameter("dnsWaitPerDelivery", "5m");
  }

  private static String hop(String client) {
    return "Received: from client.example.org (unknown [" + client + "]) by relay with ESMTP\r\n";
  }

  /** With one char per byte. */
  private static String signed(String name) {
    for (JsonNode each : expected.get("dkim")) {
      if (each.get("name").asText().equals(name)) {
        return new String(Base64.getDecoder().decode(each.get("message").asText()), ISO_8859_1);
      }
    }
    throw new AssertionError("senders.py has no message " + name);
  }
}
