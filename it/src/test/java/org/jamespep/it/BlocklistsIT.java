package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.util.Map;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.Setup;
import org.junit.jupiter.api.Test;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** The packaged JAR's own copy of dnsjava, against a resolver on loopback. */
class BlocklistsIT {
  private static final Map<String, String> RECORDS =
      Map.of(
          "1.0.0.127.bl.test. A", "127.0.0.2",
          "1.0.0.127.bl.test. TXT", "\"open relay\"",
          "1.0.0.127.error.test. A", "127.255.255.254",
          "1.0.0.127.in-addr.arpa. PTR", "client.test.");

  @Test
  void warningsAndLookUpsReachTheRules() throws Exception {
    try (var resolver = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      new Thread(() -> serve(resolver)).start();
      Setup setup =
          SharedJames.setup("blocklists")
              .pepParameter("dnsResolvers", "127.0.0.1:" + resolver.getLocalPort())
              .pepParameter("dnsTimeout", "20s")
              .deliveryMailets(
                  """
                  <mailet match="All" class="org.jamespep.james.dns.RblWarning">
                    <zones>error.test, bl.test, clean.test</zones>
                  </mailet>
                  <mailet match="All" class="org.jamespep.james.dns.FadWarning">
                    <list>spammers</list>
                  </mailet>
                  """);
      try (Sandbox james = Sandbox.start(setup)) {
        User user = User.create(james);
        Files.writeString(james.layout().global().resolve("spammers"), user.sender());
        user.rules(
            "resolve",
            "dnsbl bl.test",
            "insert if true with X-Seen \"{hostname} {dnsbl} {callback}\"",
            "folder if x-rbl-warning begins \"(bl.test)\" to Spam");

        user.receiveRaw("X-RBL-Warning: (forged.test) x\r\n" + user.message("offer", "Grüße"));

        assertThat(user.stored()).containsExactly("Spam: offer");
        assertThat(new String(user.onlyMessage().bytes(), UTF_8))
            .contains(
                "X-RBL-Warning: (bl.test) open relay\r\n",
                "X-FAD-Warning: Sender",
                "X-Seen: client.test 127.0.0.2 OK\r\n",
                "\r\n\r\nGrüße\r\n")
            .doesNotContain("forged.test", "error.test", "clean.test");
        assertThat(james.log()).anyMatch(line -> line.contains("is an error answer"));
      }
    }
  }

  private static void serve(DatagramSocket socket) {
    try {
      while (true) {
        var packet = new DatagramPacket(new byte[1500], 1500);
        socket.receive(packet);
        Message message = new Message(packet.getData());
        Record question = message.getQuestion();
        String data = RECORDS.get(question.getName() + " " + Type.string(question.getType()));
        message.getHeader().setFlag(Flags.QR);
        if (data == null) {
          message.getHeader().setRcode(Rcode.NXDOMAIN);
        } else {
          message.addRecord(
              Record.fromString(
                  question.getName(), question.getType(), DClass.IN, 60, data, Name.root),
              Section.ANSWER);
        }
        packet.setData(message.toWire());
        socket.send(packet);
      }
    } catch (IOException e) {
      if (!socket.isClosed()) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
