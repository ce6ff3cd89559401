package org.jamespep.james.dns;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jamespep.james.settings.Setting;
import org.jamespep.james.settings.Syntax;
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
    long lookupsPerCheck,
    Duration waitPerDelivery,
    long cacheEntries) {

  static DnsSettings read(XmlParameters given) throws BadSyntax {
    return new DnsSettings(
        Setting.DNS_RESOLVERS.read(given, DnsSettings::resolvers),
        Setting.DNS_TIMEOUT.read(given, Deadline::parseWait),
        Setting.DNS_LOOKUPS_PER_DELIVERY.read(given, Amount::parse),
        Setting.DNS_LOOKUPS_PER_CHECK.read(given, Amount::parse),
        Setting.DNS_WAIT_PER_DELIVERY.read(given, Deadline::parseWait),
        Setting.DNS_CACHE_ENTRIES.read(given, Amount::parse));
  }

  private static Optional<Supplier<List<InetSocketAddress>>> resolvers(String text)
      throws BadSyntax {
    if (text.equalsIgnoreCase("none")) {
      return Optional.empty();
    }
    if (text.equalsIgnoreCase("system")) {
      return Optional.of(() -> ResolverConfig.getCurrentConfig().servers());
    }
    List<InetSocketAddress> listed = Syntax.list(text, DnsSettings::resolver);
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
