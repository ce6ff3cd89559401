package org.jamespep.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.apache.james.jdkim.DKIMSigner;
import org.apache.james.jdkim.DKIMVerifier;
import org.jamespep.cli.sandbox.Sandbox;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forwards through James's own RemoteDelivery, from clients that may not relay. */
class ForwardingIT {
  private static Gateway gateway;
  private static Sandbox james;

  @BeforeAll
  static void start() throws IOException {
    gateway = new Gateway();
    james =
        Sandbox.start(
            SharedJames.setup("forwarding")
                .pepParameter("srsSecret", "a secret for the tests")
                .rootMailets(
                    """
                    <mailet match="All" class="RemoveMailAttribute">
                      <name>org.apache.james.SMTPIsAuthNetwork</name>
                    </mailet>""")
                // Of two processors with one name, James uses the later.
                .processors(
                    """
                    <processor state="relay" enableJmx="false">
                      <mailet match="All" class="RemoteDelivery">
                        <gateway>127.0.0.1</gateway>
                        <gatewayPort>%d</gatewayPort>
                      </mailet>
                    </processor>"""
                        .formatted(gateway.port())));
  }

  @AfterAll
  static void stop() throws IOException {
    james.close();
    gateway.close();
  }

  private static User forwarder() throws IOException {
    User user = User.create(james);
    user.rules("insert if true X-Mine 1", "forward if true " + user.elsewhere());
    return user;
  }

  private static void send(String sender, String message, String... to) throws IOException {
    james.deliver(sender, List.of(to), message.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X-Plain: yes",
        "Content-Type: text/plain;;",
        "Content-Type: TEXT/plain;charset=utf-8\r\nContent-Transfer-Encoding: quoted-printable"
      })
  void aSignatureStillVerifies(String headers) throws Exception {
    User user = forwarder();
    String message = headers + "\r\n" + user.message(" two\r\n\tlines ", "caf=C3=A9 \r\n.dot");
    KeyPair keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();
    String template =
        "v=1; a=rsa-sha256; c=simple/simple; d=example.org; s=s;"
            + " h=from:to:subject:date:message-id:mime-version:content-type; bh=; b=";
    String signature =
        new DKIMSigner(template, keys.getPrivate())
            .sign(new ByteArrayInputStream(message.getBytes(UTF_8)));
    user.receiveRaw(signature + "\r\n" + message);

    Gateway.Received out = gateway.next();
    assertThat(out.message()).endsWith(signature + "\r\n" + message).doesNotContain("X-Mine");
    String key = "v=DKIM1; p=" + Base64.getEncoder().encodeToString(keys.getPublic().getEncoded());
    assertThat(
            new DKIMVerifier((method, selector, domain) -> List.of(key))
                .verify(new ByteArrayInputStream(out.message().getBytes(ISO_8859_1))))
        .hasSize(1);
    assertThat(out.sender()).startsWith("SRS0=").endsWith("-sender@example.test");
    assertThat(user.stored()).isEmpty();
  }

  @Test
  void nullAndLocalSendersStayAsTheyAre() throws Exception {
    User user = forwarder();
    for (String sender : List.of("", User.create(james).address())) {
      send(sender, user.message("Hi", "Hello."), user.address());
      assertThat(gateway.next().sender()).isEqualTo(sender);
    }
  }

  @Test
  void aBounceFindsItsWayBackAndOpensNoRelay() throws Exception {
    User user = forwarder();
    user.receive("Hi");
    String srs = gateway.next().sender();
    send("", "Subject: Failed\r\n\r\nNo.\r\n", srs.toLowerCase(Locale.ROOT), "other@example.net");
    Gateway.Received bounce = gateway.next();
    assertThat(bounce.sender()).isEmpty();
    assertThat(bounce.recipients()).containsExactly(user.sender());

    assertThatThrownBy(() -> send("", "Subject: x\r\n\r\n", srs.replace("-sender", "-victim")))
        .hasMessageStartingWith("550");
    user.receive("Next");
    assertThat(gateway.next().message()).contains("Subject: Next");
  }

  @Test
  void aLongSendersAddressFitsAndItsBounceReturns() throws Exception {
    User user = forwarder();
    String sender = "k".repeat(60) + "@example.org";
    send(sender, user.message("Hi", "Hello."), user.address());
    String srs = gateway.next().sender();
    assertThat(srs.indexOf('@')).isLessThanOrEqualTo(64);
    send("", "Subject: Failed\r\n\r\nNo.\r\n", srs);
    assertThat(gateway.next().recipients()).containsExactly(sender);
  }

  @Test
  void aLoopAndABounceEachEndInTheMailbox() throws Exception {
    User user = forwarder();
    user.receive("Hi");
    Gateway.Received out = gateway.next();
    send(out.sender(), out.message(), user.address());
    send("", "Subject: Failed\r\n\r\n" + out.message(), user.address());
    assertThat(user.stored()).containsExactly("INBOX: Hi", "INBOX: Failed");
  }
}
