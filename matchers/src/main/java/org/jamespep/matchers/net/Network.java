package org.jamespep.matchers.net;

import org.jamespep.matchers.BadSyntax;
import org.jspecify.annotations.Nullable;

/** A block of IP addresses. No IPv6 block holds an IPv4 address, not even {@code ::/0}. */
public final class Network {
  private static final int IPV4_OFFSET = 96;

  final IpAddress first;

  /** How many of the 128 bits are fixed. */
  final int prefix;

  private Network(IpAddress address, int prefix) {
    this.first = new IpAddress(address.high & highMask(prefix), address.low & lowMask(prefix));
    this.prefix = prefix;
  }

  /**
   * Reads an address, alone or with {@code /bits} or {@code /netmask}. Missing octets are zeros.
   */
  public static Network parse(String text) throws BadSyntax {
    int slash = text.indexOf('/');
    String written = slash < 0 ? text : text.substring(0, slash);
    IpAddress address = IpAddress.read(written, true);
    if (address == null) {
      throw new BadSyntax("expected an IP address or a network, such as 192.0.2.0/24");
    }
    if (slash < 0) {
      return new Network(address, 128);
    }
    String size = text.substring(slash + 1).strip();
    int offset = written.indexOf(':') < 0 ? IPV4_OFFSET : 0;
    if (offset == IPV4_OFFSET && size.indexOf('.') >= 0) {
      long mask = IpAddress.dotted(size, true);
      if (mask < 0 || mask << 32 != highMask(Long.bitCount(mask))) {
        throw new BadSyntax("a netmask is ones and then zeros, such as 255.255.240.0", slash + 1);
      }
      return new Network(address, offset + Long.bitCount(mask));
    }
    int bits = IpAddress.number(size, 0, size.length(), 10, 3);
    if (bits < 0 || offset + bits > 128) {
      throw new BadSyntax(
          "expected a number from 0 to " + (128 - offset) + " after the /", slash + 1);
    }
    return new Network(address, offset + bits);
  }

  /** False for text that is not an IP address. */
  public boolean contains(String ipText) {
    IpAddress address = IpAddress.read(ipText, false);
    return address != null
        && address.isIpv4() == first.isIpv4()
        && (address.high & highMask(prefix)) == first.high
        && (address.low & lowMask(prefix)) == first.low;
  }

  static long highMask(int prefix) {
    return prefix <= 0 ? 0 : -1L << (64 - Math.min(prefix, 64));
  }

  static long lowMask(int prefix) {
    return highMask(prefix - 64);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Network network
        && prefix == network.prefix
        && first.equals(network.first);
  }

  @Override
  public int hashCode() {
    return 31 * first.hashCode() + prefix;
  }

  @Override
  public String toString() {
    return first + "/" + (first.isIpv4() ? prefix - IPV4_OFFSET : prefix);
  }
}
