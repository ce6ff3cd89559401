package org.jamespep.james.callback;

import org.jamespep.james.settings.Syntax;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.net.Network;
import org.jamespep.matchers.net.NetworkSet;

/** Tells the Internet from the places that a sender's DNS must not be able to point us at. */
final class PublicAddresses {
  private static final NetworkSet UNICAST = networks("0.0.0.0/0 2000::/3");

  /** Private, local, reserved and multicast blocks, and those that carry an IPv4 address. */
  private static final NetworkSet SPECIAL =
      networks(
          """
          0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12
          192.0.0.0/24 192.0.2.0/24 192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24
          203.0.113.0/24 224.0.0.0/3 2001::/23 2001:db8::/32 2002::/16 3fff::/20
          """);

  private PublicAddresses() {}

  static boolean contains(String ip) {
    return UNICAST.contains(ip) && !SPECIAL.contains(ip);
  }

  private static NetworkSet networks(String text) {
    try {
      return NetworkSet.of(Syntax.list(text, Network::parse));
    } catch (BadSyntax e) {
      throw new IllegalArgumentException(e);
    }
  }
}
