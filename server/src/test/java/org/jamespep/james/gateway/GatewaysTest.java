package org.jamespep.james.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.BadSyntax;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GatewaysTest {
  private static final Instant START = Instant.parse("2024-03-06T12:30:00Z");
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final String PAGE = "page if true RADIOWORKS-5551234";
  private static final String FAX = "fax if true victoria-5551234";

  @TempDir Path base;
  private Scenario scenario;

  @BeforeEach
  void setUp() {
    scenario = new Scenario(base).now(START);
  }

  private Gateways gateways() throws BadSyntax {
    return scenario.server().injector().getInstance(Gateways.class);
  }

  private void byEmail() {
    scenario.setting("pagers.radioworks.email", "{number}@sms.example");
    scenario.setting("faxes.victoria.email", "{number}@fax.example");
  }

  private Outcome deliver(String rules) throws Exception {
    return scenario.rules(rules).deliver(Scenario.MESSAGE).outcome();
  }

  /** Setting the clock makes a new server, so each turn is also a restart. */
  private void turnAt(long minutes) throws Exception {
    scenario.now(START.plus(Duration.ofMinutes(minutes)));
    gateways().sendDue(Runnable::run);
  }

  private Job onlyJob() throws Exception {
    JobQueue queue = gateways().queue();
    assertThat(queue.ids()).hasSize(1);
    return queue.read(queue.ids().get(0)).orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      A=b | PEP: Sam Sender <sam@sender.example> - Lunch on Friday
      pagermessage NEW: {5 subject} | NEW: Lunch
      pagermessage {Late};Late=set afterwards | set afterwards
      pagermessage {Late};Late=\\{subject} | {subject}
      pagermessage 😀😀😀;maxpagelength 2 | 😀😀
      pagermessage x;pagermessage;maxpagelength 8 | PEP: Sam
      """)
  void wordsThePage(String commands, String text) throws Exception {
    byEmail();
    deliver(commands.replace(';', '\n') + "\n" + PAGE);
    assertThat(onlyJob().dispatch().text()).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"page, RADIOWORKS-5551234, 5", "fax, victoria-5551234, 3"})
  void returnsTheMessageAfterTheLastAttempt(String action, String to, int attempts)
      throws Exception {
    byEmail();
    scenario.refuseMailTo("5551234@sms.example").refuseMailTo("5551234@fax.example");
    assertThat(deliver("disable keep%s\n%s if true %s".formatted(action, action, to)).kept())
        .isFalse();
    for (int attempt = 1; attempt < attempts; attempt++) {
      turnAt((1L << (attempt - 1)) - 1);
      turnAt((1L << attempt) - 2);
      assertThat(onlyJob().attempts()).isEqualTo(attempt);
    }
    assertThat(scenario.handedBack()).isEmpty();
    turnAt(60);
    assertThat(scenario.handedBack())
        .hasSize(2)
        .allMatch(each -> each.back().mark() == HandBack.Mark.UNFILTERED);
    assertThat(scenario.handedBack().get(0).message())
        .isEqualToNormalizingNewlines(Scenario.MESSAGE);
    assertThat(scenario.handedBack().get(1).message())
        .contains(to, attempts + " attempts", "the spool is full");
    assertThat(scenario.server().sharedFiles().list(".pep/dispatch")).isEmpty();
  }

  @Test
  void sendsOnlyANoticeForAKeptMessage() throws Exception {
    byEmail();
    scenario.refuseMailTo("5551234@fax.example");
    deliver(FAX);
    for (int hour = 0; hour < 4; hour++) {
      turnAt(60L * hour);
    }
    assertThat(scenario.handedBack())
        .singleElement()
        .matches(each -> each.message().contains("Subject: Could not send a fax"));
  }

  @Test
  void holdsTheMessageWhileItCannotBeReturned() throws Exception {
    byEmail();
    scenario.refuseMailTo("5551234@fax.example").refuseMailTo(Scenario.ALICE);
    deliver("disable keepfax\n" + FAX);
    for (int hour = 0; hour < 5; hour++) {
      turnAt(60L * hour);
    }
    scenario.now(Instant.now().plus(Duration.ofDays(9)));
    gateways().queue().sweep();
    ByteArrayOutputStream held = new ByteArrayOutputStream();
    gateways().queue().message(onlyJob()).writeTo(held);
    assertThat(held.toString(UTF_8)).isEqualToNormalizingNewlines(Scenario.MESSAGE);
  }

  @Test
  void takesUpAnotherNodesJobOnlyWhenItsLeaseEnds() throws Exception {
    byEmail();
    deliver(PAGE);
    Job stale = gateways().queue().claim(onlyJob().id(), Duration.ofMinutes(5)).orElseThrow();
    turnAt(4);
    assertThat(scenario.sent()).isEmpty();
    turnAt(5);
    assertThat(gateways().queue().update(stale)).isFalse();
    turnAt(60);
    assertThat(scenario.sent())
        .singleElement()
        .extracting(Scenario.Sent::recipients)
        .isEqualTo(List.of("5551234@sms.example"));
  }

  @Test
  void aBusyGatewayOrAnUnreadableJobHoldsUpNoOther() throws Exception {
    byEmail();
    scenario
        .server()
        .sharedFiles()
        .replace(".pep/dispatch/0.job", Content.of("version=2".getBytes(UTF_8)));
    deliver(FAX);
    List<Runnable> neverRun = new ArrayList<>();
    gateways().sendDue(neverRun::add);
    deliver(PAGE);
    gateways().sendDue(Runnable::run);
    assertThat(neverRun).hasSize(1);
    assertThat(scenario.sent())
        .flatExtracting(Scenario.Sent::recipients)
        .containsExactly("5551234@sms.example");
    assertThat(gateways().queue().ids()).hasSize(2).contains("0");
  }

  @Test
  void keepsMailPastTheDailyCapAndMailThatCameBack() throws Exception {
    byEmail();
    scenario.setting("maxPagesPerDay", "1");
    assertThat(deliver("disable keeppage\n" + PAGE).kept()).isFalse();
    assertThat(deliver("disable keeppage\n" + PAGE).kept()).isTrue();
    turnAt(24 * 60);
    Outcome report =
        scenario
            .sender("")
            .deliver("Subject: failed\n\n" + scenario.sent().get(0).message())
            .outcome();
    assertThat(report.kept()).isTrue();
    assertThat(report.problems().toString()).contains("come back");
  }

  @ParameterizedTest
  @CsvSource({"250 OK, 0", "550 No such pager, 1"})
  void speaksSnpp(String answer, int left) throws Exception {
    try (ServerSocket listener = new ServerSocket(0, 1, LOOPBACK)) {
      FutureTask<List<String>> heard =
          new FutureTask<>(
              () -> {
                List<String> lines = new ArrayList<>();
                try (Socket socket = listener.accept()) {
                  var in =
                      new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
                  socket.getOutputStream().write("220 Ready\r\n".getBytes(UTF_8));
                  for (String line = in.readLine();
                      line != null && !line.equals("QUIT");
                      line = in.readLine()) {
                    lines.add(line);
                    socket
                        .getOutputStream()
                        .write(
                            ((line.equals("SEND") ? answer : "250 OK") + "\r\n").getBytes(UTF_8));
                  }
                }
                return lines;
              });
      new Thread(heard).start();
      scenario.setting("pagers.radioworks.snpp", "127.0.0.1:" + listener.getLocalPort());
      scenario
          .rules("pagermessage {subject}\n" + PAGE)
          .deliver("Subject: =?UTF-8?Q?caf=C3=A9=0D=0APAGE_1?=\n\nx\n");
      turnAt(0);
      assertThat(heard.get(30, TimeUnit.SECONDS))
          .containsExactly("PAGE 5551234", "MESS cafe PAGE 1", "SEND");
      assertThat(gateways().queue().ids()).hasSize(left);
    }
  }

  @ParameterizedTest
  @CsvSource({"snpp, 127.0.0.1", "webhook, http://127.0.0.1"})
  void leavesASilentGateway(String kind, String host) throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 1, LOOPBACK)) {
      scenario
          .setting("pagers.radioworks." + kind, host + ":" + silent.getLocalPort())
          .setting("gatewayTimeoutSeconds", "1");
      deliver(PAGE);
      turnAt(0);
      assertThat(onlyJob().failure()).isEqualTo("the gateway did not answer in time");
    }
  }

  @ParameterizedTest
  @CsvSource({"204, 0", "307, 1", "500, 1"})
  void postsJsonAndFollowsNoRedirect(int status, int left) throws Exception {
    List<String> posts = new CopyOnWriteArrayList<>();
    HttpServer hook = HttpServer.create(new InetSocketAddress(LOOPBACK, 0), 0);
    hook.createContext(
        "/",
        call -> {
          posts.add(
              call.getRequestHeaders().getFirst("Authorization")
                  + new String(call.getRequestBody().readAllBytes(), UTF_8));
          call.getResponseHeaders().add("Location", "/again");
          call.sendResponseHeaders(status, -1);
          call.close();
        });
    hook.start();
    try {
      scenario
          .setting("pagers.acme.webhook", "http://127.0.0.1:" + hook.getAddress().getPort())
          .setting("pagers.acme.authorization", "Bearer t")
          .setting("pagers.acme.number", "\\+\\d{3,5}");
      scenario
          .rules("pagermessage {subject}\npage if true Acme-+123")
          .deliver("Subject: a\"b\\ =?UTF-8?Q?=C3=A9?=\n\nx\n");
      turnAt(0);
    } finally {
      hook.stop(0);
    }
    assertThat(posts)
        .singleElement()
        .asString()
        .startsWith("Bearer t{\"id\":")
        .endsWith("\"carrier\":\"acme\",\"number\":\"+123\",\"text\":\"a\\\"b\\\\ \\u00E9\"}");
    assertThat(gateways().queue().ids()).hasSize(left);
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @CsvSource({"disable, 5", "enable, 2"})
  void givesTheFaxToACommand(String twoColumns, int sheets) throws Exception {
    scenario.setting("faxes.victoria.command", "/bin/dd 'of=" + base + "/{number}.pdf'");
    scenario
        .rules(twoColumns + " twocolumns\n" + FAX)
        .deliver(
            """
        From: Zoë <zoe@example.org>
        Subject: Заказ 注文 😀
        Content-Type: multipart/mixed; boundary=b

        --b
        Content-Type: text/html; charset=UTF-8

        <p>The <b>first</b> order: %s</p>
        --b
        Content-Type: image/png; name=llama.png

        x
        --b--
        """
                .formatted("twelve bales of hay, ".repeat(900)));
    turnAt(0);
    try (PDDocument pdf = Loader.loadPDF(base.resolve("5551234.pdf").toFile())) {
      assertThat(pdf.getNumberOfPages()).isEqualTo(sheets);
      String text = new PDFTextStripper().getText(pdf);
      assertThat(text)
          .contains(
              "Zoë",
              "Заказ \uFFFD\uFFFD",
              "The first order",
              "llama.png (image/png)",
              "Page 5 of 5");
      assertThat(text.split("twelve", -1)).hasSize(901);
    }
    assertThat(gateways().queue().ids()).isEmpty();
  }

  @Test
  void refusesAFaxOfTooManySheets() throws Exception {
    byEmail();
    scenario.setting("maxFaxSheets", "1").rules("disable keepfax\n" + FAX);
    assertThat(scenario.deliver("Subject: a\n\n" + "line\n".repeat(53)).outcome().kept()).isFalse();
    Outcome tooLong = scenario.deliver("Subject: a\n\n" + "line\n".repeat(54)).outcome();
    assertThat(tooLong.kept()).isTrue();
    assertThat(tooLong.problems().toString()).contains("maxFaxSheets");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      pagers.acme.email | {number}@sms.example | needs a <number>
      pagers.bctel.email | all@sms.example | expected an address
      pagers.bctel.number | ( | not a regular expression
      pagers.bctel.snpp | a b | expected HOST
      pagers.bctel.webhook | ftp://pager.example | http or https
      faxes.duncan.snpp | pager.example | exactly one of: command, email
      gatewayRetrySeconds | 0 | expected seconds
      """)
  void namesABadSetting(String name, String value, String error) {
    assertThatThrownBy(() -> scenario.setting(name, value).server()).hasMessageContaining(error);
  }
}
