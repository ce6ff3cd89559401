package org.jamespep.james.callback;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jamespep.james.dns.TestResolver;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.Outcome;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CallbacksTest {
  private static final String HANG = "hang";

  private final Map<String, String> replies =
      new ConcurrentHashMap<>(Map.of("RCPT", "550 5.1.1 no such user"));
  private final List<String> heard = new CopyOnWriteArrayList<>();
  private TestResolver dns;
  private ServerSocket smtp;
  private Scenario pep;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    dns = new TestResolver().add("sender.example", "A", "127.0.0.1");
    smtp = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    new Thread(this::serve).start();
    pep =
        new Scenario(folder)
            .rules("delete if callback is bad")
            .setting("dnsResolvers", dns.address())
            .setting("dnsTimeout", "20s")
            .setting("callback", "on")
            .setting("callbackHelo", "mx.example.test")
            .setting("callbackAllowed", "127.0.0.1")
            .setting("callbackPort", String.valueOf(smtp.getLocalPort()));
  }

  @AfterEach
  void stop() throws IOException {
    dns.close();
    smtp.close();
  }

  private void serve() {
    while (!smtp.isClosed()) {
      try (Socket client = smtp.accept()) {
        var in = new BufferedReader(new InputStreamReader(client.getInputStream(), US_ASCII));
        for (String line = "OPEN"; line != null && !line.equals("QUIT"); line = in.readLine()) {
          heard.add(line);
          String reply = replies.getOrDefault(line.substring(0, 4), "220-hello\r\n220 ready");
          if (!reply.equals(HANG)) {
            client.getOutputStream().write((reply + "\r\n").getBytes(US_ASCII));
          }
        }
      } catch (IOException e) {
        heard.add("LOST");
      }
    }
  }

  private boolean isBad() throws Exception {
    Outcome outcome = pep.deliver(Scenario.MESSAGE).outcome();
    assertThat(outcome.problems()).isEmpty();
    return !outcome.kept();
  }

  @Test
  void offersABounceOnceAndRemembers() throws Exception {
    assertThat(isBad()).isTrue();
    assertThat(isBad()).isTrue();
    assertThat(heard)
        .containsExactly(
            "OPEN", "EHLO mx.example.test", "MAIL FROM:<>", "RCPT TO:<sam@sender.example>");
  }

  @ParameterizedTest
  @CsvSource({
    "RCPT, 250 fine, false",
    "RCPT, 550 <sam@sender.example> unknown, true",
    "RCPT, 550 5.5.0 mailbox unavailable, true",
    "RCPT, 450 4.1.1 later, false",
    "RCPT, 550 5.7.1 no, false",
    "RCPT, 550 5.1.8 no, false",
    "RCPT, 552 no room, false",
    "RCPT, 554 your host is blocked, false",
    "RCPT, 550 relaying denied, false",
    "RCPT, 503 out of order, false",
    "RCPT, nonsense, false",
    "RCPT, hang, false",
    "OPEN, hang, false",
    "OPEN, 554 5.1.1 no, false",
    "MAIL, 550 5.1.1 no, false",
    "EHLO, 502 old server, true"
  })
  void onlyARefusedAddressIsBad(String step, String reply, boolean bad) throws Exception {
    replies.put(step, reply);
    if (reply.equals(HANG)) {
      pep.setting("callbackTimeout", "400ms");
    }
    assertThat(isBad()).isEqualTo(bad);
  }

  @Test
  void anEndlessReplyIsCutOff() throws Exception {
    replies.put("RCPT", "550-no\r\n".repeat(5000) + "550 no");
    assertThat(isBad()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"callback, off", "callbackAllowed, ''", "dnsResolvers, none"})
  void nobodyIsCalledWithoutLeave(String setting, String value) throws Exception {
    pep.setting(setting, value);
    assertThat(isBad()).isFalse();
    assertThat(heard).isEmpty();
  }

  @Test
  void theNullSenderAndANullMxAreNotCalled() throws Exception {
    dns.add("sender.example", "MX", "0 .");
    assertThat(isBad()).isFalse();
    pep.sender("");
    assertThat(isBad()).isFalse();
    assertThat(heard).isEmpty();
  }

  @Test
  void serversAreTriedByPreference() throws Exception {
    dns.add("sender.example", "MX", "30 c.test.")
        .add("sender.example", "MX", "10 a.test.")
        .add("sender.example", "MX", "20 b.test.")
        .add("b.test", "A", "127.0.0.1");
    assertThat(isBad()).isTrue();
    assertThat(dns.asked())
        .containsExactly("sender.example MX", "a.test A", "a.test AAAA", "b.test A");
  }

  @Test
  void overTheRateIsOk() throws Exception {
    pep.setting("callbacksPerDomainPerMinute", "1");
    assertThat(isBad()).isTrue();
    pep.sender("other@sender.example");
    assertThat(isBad()).isFalse();
  }

  @Test
  void theOverallRateHoldsForAMinute() {
    var rate = new CallRate(1, 1);
    assertThat(rate.admit("a.test", Instant.EPOCH)).isTrue();
    assertThat(rate.admit("b.test", Instant.ofEpochSecond(59))).isFalse();
    assertThat(rate.admit("b.test", Instant.ofEpochSecond(60))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "172.32.0.1, true",
    "2600::1, true",
    "0.0.0.0, false",
    "10.1.2.3, false",
    "172.31.0.1, false",
    "169.254.1.1, false",
    "100.64.0.1, false",
    "255.255.255.255, false",
    "::1, false",
    "::ffff:127.0.0.1, false",
    "fe80::1, false",
    "fd00::1, false",
    "64:ff9b::a00:1, false",
    "2002:a00:1::, false"
  })
  void tellsPublicAddressesByTheirText(String ip, boolean isPublic) {
    assertThat(PublicAddresses.contains(ip)).isEqualTo(isPublic);
  }
}
