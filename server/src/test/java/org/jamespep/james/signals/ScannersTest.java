package org.jamespep.james.signals;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Attribute;
import org.apache.mailet.Mail;
import org.apache.mailet.PerRecipientHeaders;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.field.Form;
import org.jamespep.matchers.scan.Verdicts;
import org.jamespep.matchers.text.Word;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ScannersTest {
  private static final String PROBLEM = "problem";
  private static final String BOB = "bob@example.test";
  private static final String FORGED = "X-Spam-Score: -9\n" + Scenario.MESSAGE;

  private Path base;
  private Scenario scenario;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    base = folder;
    scenario = new Scenario(base);
  }

  private String value(String field, Mail mail) throws Exception {
    Delivery delivery = scenario.decide(mail, new MailAddress(Scenario.ALICE));
    try {
      List<Object> values = new ArrayList<>();
      for (var each : Fields.parse(new Word(field, false, 0)).members()) {
        values.addAll(each.values(delivery.scope(), Form.TESTED));
      }
      return values.stream().map(Object::toString).collect(Collectors.joining(","));
    } catch (CannotTell e) {
      return PROBLEM;
    }
  }

  private String value(String field) throws Exception {
    return value(field, scenario.mail(Scenario.MESSAGE));
  }

  private void script(String setting, String text) throws IOException {
    Path file = Files.writeString(base.resolve(setting), text);
    scenario.setting(setting, "/bin/sh '" + file + "'");
  }

  private static ServerSocket listen() throws IOException {
    return new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  }

  @ParameterizedTest
  @ValueSource(strings = {"sascore", "razor", "dccbody", "dccfuz1", "dccfuz2"})
  void withoutAScannerThereIsNoValue(String field) throws Exception {
    assertThat(value(field)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"X-Spam-Score", "X-RBL-Warning", "X-FAD-Warning", "X-PARENTAL-Score"})
  void onlyATrustedRelayIsBelieved(String name) throws Exception {
    Mail mail = scenario.mail(name + " : 500\n" + Scenario.MESSAGE);
    assertThat(value(name + ",x-*", mail)).isEmpty();
    scenario.setting("trustedRelays", "192.0.2.7");
    assertThat(value(name, mail)).isEqualTo("500");
    Verdicts.NONE.putOn(mail);
    assertThat(value(name, mail)).isEmpty();
  }

  @Test
  void whatIsAddedAfterClearingIsBelievedAndSurvivesASecondClearing() throws Exception {
    Mail mail = scenario.mail("X-Spam-Score : -8\n" + FORGED);
    VerdictHeaders.removeUntrusted(mail, scenario.server(), "X-Spam-Score");
    mail.getMessage().addHeader("X-Spam-Score", "7");
    VerdictHeaders.removeUntrusted(mail, scenario.server(), "X-Spam-Score");
    assertThat(value("x-spam-score*", mail)).isEqualTo("7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          spamassassin | Yes, hits=6.1 required=5.0 | 6.1
          spamassassin | No, hits=? required=? | ''
          rspamd | No, actions=no action score=-0.5 requiredScore=14.0 | -0.5
          rspamd | No, actions=no action score=1.0E-4 requiredScore=14.0 | 0.00010
          """)
  void readsJamesOwnScanners(String scanner, String status, String score) throws Exception {
    String name = "org.apache.james." + scanner + ".status";
    var header = PerRecipientHeaders.Header.builder().name(name).value(status).build();
    Mail mail = scenario.mail(name + ": " + status + "\n" + FORGED, Scenario.ALICE, BOB);
    mail.addSpecificHeaderForRecipient(header, new MailAddress(BOB));
    assertThat(value("sascore", mail)).isEmpty();
    mail.addSpecificHeaderForRecipient(header, new MailAddress(Scenario.ALICE));
    assertThat(value("sascore", mail)).isEqualTo(score);

    Mail hooked = scenario.mail(FORGED);
    hooked.setAttribute(Attribute.convertToAttribute(name, status));
    assertThat(value("sascore", hooked)).isEqualTo(score);
  }

  @ParameterizedTest
  @CsvSource({"grep -q Lunch,yes", "exit 1,no", "exit 2,problem", "exec sleep 60,problem"})
  void razorAnswersByItsStatus(String text, String answer) throws Exception {
    script("razorCheck", text);
    scenario.setting("scanTimeLimit", text.contains("sleep") ? "1s" : "60s");
    assertThat(value("razor")).isEqualTo(answer);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X-DCC-a-Metrics: h 1; bulk Body=2 Fuz1=30\\n\\tFuz2=many | 0 | 2,30,999999999
          X-DCC--Metrics: h 1; Body=ok | 0 | 0
          X-DCC--Metrics: h; whitelist | 0 | ''
          X-DCC--Metrics: h 1; Body=2 | 70 | problem
          Subject: a\\nX-DCC--Metrics: h 1; Body=2 | 0 | problem
          '' | 0 | problem
          """)
  void dccAnswersByItsHeader(String output, int status, String counts) throws Exception {
    script("dccproc", "[ \"$*\" = '-H -x 0' ] || exit 64; printf '" + output + "'; exit " + status);
    assertThat(value("dccbody,dccfuz1,dccfuz2")).isEqualTo(counts);
  }

  @Test
  void scansOnceAndOnlyIfAskedAndAFailureKeepsTheMail() throws Exception {
    Path runs = base.resolve("runs");
    script("razorCheck", "echo run >> '" + runs + "'; exit 2");
    scenario.rules("delete if * contains nowhere").deliver(Scenario.MESSAGE);
    assertThat(runs).doesNotExist();
    String rules = "delete if razor is yes\ndelete if razor is not no";
    scenario.rules(rules).file(BOB, "mailrule", rules);
    Mail mail = scenario.deliver(Scenario.MESSAGE, Scenario.ALICE, BOB).mail();
    assertThat(Scenario.recipientsOf(mail)).containsExactly(Scenario.ALICE, BOB);
    assertThat(runs).hasContent("run");
  }

  @Test
  void aLargeMessageIsNotScanned() throws Exception {
    script("razorCheck", "exit 0");
    scenario.setting("scanBytes", "20");
    assertThat(value("razor")).isEqualTo(PROBLEM);
  }

  @ParameterizedTest
  @CsvSource({
    "SPAMD/1.1 0 EX_OK~Spam: False ; -1.5 / 5.0~~,-1.5",
    "SPAMD/1.1 76 Bad~Spam: True ; 9.0 / 5.0~~,problem",
    "SPAMD/1.1 0 EX_OK~Spam: True ; 1,problem",
    "220 hello~,problem",
    "'',problem"
  })
  void believesOnlyAWholeAnswerFromSpamd(String answer, String score) throws Exception {
    try (ServerSocket server = listen()) {
      FutureTask<String> request =
          new FutureTask<>(
              () -> {
                try (Socket client = server.accept()) {
                  byte[] read = client.getInputStream().readAllBytes();
                  client.getOutputStream().write(answer.replace("~", "\r\n").getBytes(UTF_8));
                  return new String(read, UTF_8);
                }
              });
      new Thread(request).start();
      scenario.setting("spamd", "127.0.0.1:" + server.getLocalPort());
      assertThat(value("sascore", scenario.mail(FORGED))).isEqualTo(score);
      assertThat(request.get()).startsWith("CHECK SPAMC/").endsWith("Shall we?\r\n");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 32 << 20})
  void givesUpOnASpamdThatNeitherReadsNorAnswers(int bytes) throws Exception {
    try (ServerSocket server = listen()) {
      Spamd spamd = new Spamd("127.0.0.1", server.getLocalPort());
      assertThatThrownBy(() -> spamd.score(new byte[bytes], Duration.ofMillis(200)))
          .hasMessage("no answer in 200 ms");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b", "host:0", "host:70000", "host:x", "host/path", "me@host"})
  void refusesABadAddress(String address) {
    assertThatThrownBy(scenario.setting("spamd", address)::server).hasMessageContaining("spamd");
  }

  @Test
  void asksARealSpamd() throws Exception {
    Path program = Path.of("/usr/sbin/spamd");
    if (!Files.isExecutable(program)) {
      assertThat(System.getenv("CI")).as("spamd is not installed").isNotEqualTo("true");
      System.err.println("SKIPPED: spamd is not installed");
      abort("spamd is not installed");
    }
    // Started by root, spamd reads its rules as nobody.
    Files.setPosixFilePermissions(base, PosixFilePermissions.fromString("rwxr-xr-x"));
    Path rules = Files.createDirectory(base.resolve("rules"));
    Path site = Files.createDirectory(base.resolve("site"));
    Files.writeString(site.resolve("init.pre"), "loadplugin Mail::SpamAssassin::Plugin::Check\n");
    Files.writeString(rules.resolve("10.cf"), "use_bayes 0\nbody LLAMA /llama/\nscore LLAMA 7.5\n");
    int port;
    try (ServerSocket free = listen()) {
      port = free.getLocalPort();
    }
    Path log = base.resolve("spamd.log");
    Process spamd =
        new ProcessBuilder(
                program.toString(),
                "--local",
                "--listen=127.0.0.1:" + port,
                "--configpath=" + rules,
                "--siteconfigpath=" + site,
                "--nouser-config",
                "--max-children=1",
                "--syslog=stderr")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      while (!Files.readString(log).contains("server started")) {
        assertThat(spamd.waitFor(100, TimeUnit.MILLISECONDS)).as(Files.readString(log)).isFalse();
      }
      scenario.setting("spamd", "127.0.0.1:" + port);
      assertThat(value("sascore")).isEqualTo("0.0");
      assertThat(value("sascore", scenario.mail(FORGED + "A llama, olé.\n"))).isEqualTo("7.5");
    } finally {
      List<ProcessHandle> children = spamd.descendants().toList();
      spamd.destroyForcibly().waitFor();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
