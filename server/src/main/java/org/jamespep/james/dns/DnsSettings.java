package org.jamespep.james.dns;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jamespep.james.server.SettingText;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Amount;
import org.xbill.DNS.ResolverConfig;

/**
 * The settings for DNS.
 *
 * @param resolvers empty if nothing is to be asked; not called before the first look-up
 */
record DnsSettings(
    Optional<Supplier<List<InetSocketAddress>>> resolvers,
    Duration timeout,
    long lookupsPerDelivery,
    Duration waitPerDelivery,
    long cacheEntries) {

  static DnsSettings read(XmlParameters given) throws BadSyntax {
    return new DnsSettings(
        given.read("dnsResolvers", DnsSettings::resolvers).orElse(resolvers("system")),
        given.read("dnsTimeout", Deadline::parseWait).orElse(Duration.ofSeconds(3)),
        given.read("dnsLookupsPerDelivery", Amount::parse).orElse(20L),
        given.read("dnsWaitPerDelivery", Deadline::parseWait).orElse(Duration.ofSeconds(10)),
        given.read("dnsCacheEntries", Amount::parse).orElse(10_000L));
  }

  private static Optional<Supplier<List<InetSocketAddress>>> resolvers(String text)
      throws BadSyntax {
    if (text.equalsIgnoreCase("none")) {
      return Optional.empty();
    }
    if (text.equalsIgnoreCase("system")) {
      return Optional.of(() -> ResolverConfig.getCurrentConfig().servers());
    }
    List<InetSocketAddress> listed = SettingText.list(text, DnsSettings::resolver);
    if (listed.isEmpty()) {
      throw new BadSyntax("expected system, none or a list of addresses");
    }
    return Optional.of(() -> listed);
  }

  private static InetSocketAddress resolver(String text) throws BadSyntax {
    String expected =
        "expected an IP address and perhaps a port, such as 192.0.2.53 or [::1]:5353, not \""
            + text
            + "\"";
    try {
      HostAndPort parts = HostAndPort.fromString(text).withDefaultPort(53);
      if (parts.getPort() == 0) {
        throw new BadSyntax(expected);
      }
      return new InetSocketAddress(InetAddresses.forString(parts.getHost()), parts.getPort());
    } catch (IllegalArgumentException e) {
      throw new BadSyntax(expected);
    }
  }
}
