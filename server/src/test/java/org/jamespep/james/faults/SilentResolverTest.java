package org.jamespep.james.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jamespep.james.scenario.Scenario;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SilentResolverTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "resolve\ndelete if hostname does not match *\n",
        "resolve\nkeep if hostname is friend.example\nbounce if true\n"
      })
  void keepsTheMessageAndBouncesNothing(String rules, @TempDir Path base) throws Exception {
    try (var silent = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      Scenario pep =
          new Scenario(base)
              .setting("dnsResolvers", "127.0.0.1:" + silent.getLocalPort())
              .setting("dnsTimeout", "200ms")
              .rules(rules);
      Scenario.Result result = pep.deliver(Scenario.MESSAGE);

      assertThat(Scenario.recipientsOf(result.mail())).containsExactly(Scenario.ALICE);
      assertThat(result.outcome().inDoubt()).isTrue();
      assertThat(pep.sent()).isEmpty();
      silent.setSoTimeout(30_000);
      DatagramPacket question = new DatagramPacket(new byte[512], 512);
      silent.receive(question);
      assertThat(new String(question.getData(), StandardCharsets.ISO_8859_1)).contains("in-addr");
    }
  }
}
