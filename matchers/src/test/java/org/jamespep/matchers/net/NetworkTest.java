package org.jamespep.matchers.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jamespep.matchers.BadSyntax;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
  @ParameterizedTest
  @CsvSource({
    "192.0.2/24, 192.0.2.255, true",
    "192.0.2/24, 192.0.3.0, false",
    "192.0.2.9/24, [192.0.2.1], true",
    "192.0.2.0/255.255.255.128, 192.0.2.127, true",
    "192.0.2.0/255.255.255.128, 192.0.2.128, false",
    "192.0.2, 192.0.2.0, true",
    "192.0.2, 192.0.2.1, false",
    "192.0.2.0/24, ::ffff:192.0.2.1, true",
    "::ffff:192.0.2.0/120, 192.0.2.1, true",
    "0/0, 203.0.113.1, true",
    "0/0, 2001:db8::1, false",
    "::/0, 192.0.2.1, false",
    "2001:DB8::/32, [IPv6:2001:db8:1::1], true",
    "2001:db8::/127, 2001:db8::2, false",
    "0/0, localhost, false",
    "0/0, 192.0.2, false",
    "0/0, '', false"
  })
  void holdsItsAddresses(String network, String ip, boolean expected) throws BadSyntax {
    assertThat(Network.parse(network).contains(ip)).isEqualTo(expected);
    assertThat(NetworkSet.of(List.of(Network.parse(network))).contains(ip)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "example.org",
        "256.0.0.1",
        "1.2.3.4.5",
        "1..2",
        "1.2.3.",
        "1.2.3.4/",
        "1.2.3.4/33",
        "1.2.3.4/-1",
        "1.2.3.4/255.0.255.0",
        "::/129",
        "1::2::3",
        ":::",
        ":1",
        "1:2:3:4:5:6:7",
        "1:2:3:4:5:6:7:8:9",
        "1:2:3:4::5:6:7:8",
        "12345::",
        "1.2.3.4::",
        "::1%",
        "a%b:c",
        "IPv6:%1",
        "١.2.3.4"
      })
  void refusesOtherText(String text) {
    assertThatThrownBy(() -> Network.parse(text)).isInstanceOf(BadSyntax.class);
  }

  @ParameterizedTest
  @CsvSource({
    "192.000.002.010, 192.0.2.10",
    "::FFFF:c000:201, 192.0.2.1",
    "2001:0DB8:0:0:1:0:0:1, 2001:db8::1:0:0:1",
    "1:0:2:3:4:5:6:7, 1:0:2:3:4:5:6:7",
    "0:0:0:0:0:0:0:0, ::",
    "fe80::1%eth0, fe80::1",
    "1:0:0:2:0:0:0:0, 1:0:0:2::"
  })
  void printsTheCanonicalForm(String written, String canonical) {
    assertThat(IpAddress.parse(written).orElseThrow()).hasToString(canonical);
  }

  @Property(seed = "1", tries = 300)
  void aSetAgreesWithComparingBits(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    List<byte[]> firsts = new ArrayList<>();
    List<Integer> hostBits = new ArrayList<>();
    List<Network> networks = new ArrayList<>();
    for (int i = random.nextInt(30); i > 0; i--) {
      byte[] first = address(random);
      int free = random.nextInt(first.length * 6);
      firsts.add(first);
      hostBits.add(free);
      networks.add(Network.parse(text(first) + "/" + (first.length * 8 - free)));
    }
    NetworkSet set = NetworkSet.of(networks);
    for (int round = 0; round < 30; round++) {
      byte[] ip = address(random);
      boolean inAny = false;
      for (int i = 0; i < networks.size(); i++) {
        byte[] first = firsts.get(i);
        boolean inside =
            first.length == ip.length
                && new BigInteger(1, first).xor(new BigInteger(1, ip)).bitLength()
                    <= hostBits.get(i);
        assertThat(networks.get(i).contains(text(ip))).isEqualTo(inside);
        inAny |= inside;
      }
      assertThat(set.contains(text(ip))).isEqualTo(inAny);
      String canonical = IpAddress.parse(text(ip)).orElseThrow().toString();
      assertThat(IpAddress.parse(canonical).orElseThrow().bytes()).isEqualTo(ip);
    }
  }

  /** Mostly zeros, so that addresses often share a prefix. */
  private static byte[] address(Random random) {
    byte[] bytes = new byte[random.nextBoolean() ? 4 : 16];
    for (int i = 0; i < 4; i++) {
      bytes[random.nextInt(bytes.length)] |= (byte) (1 << random.nextInt(8));
    }
    return bytes;
  }

  private static String text(byte[] address) throws Exception {
    return InetAddress.getByAddress(address).getHostAddress();
  }
}
