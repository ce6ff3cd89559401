package org.jamespep.matchers.net;

import java.util.BitSet;
import java.util.Collection;
import java.util.concurrent.ThreadLocalRandom;

/** Many networks. A look-up is one hash probe for each prefix length in use. Immutable. */
public final class NetworkSet {
  /** Random, so that no list can be written to collide. */
  private final long seed = ThreadLocalRandom.current().nextLong();

  private final int[] ipv4Prefixes;
  private final int[] ipv6Prefixes;

  /** By slot, a little of the hash, or 0 if free. A miss seldom reads anything else. */
  private final byte[] tags;

  private final byte[] prefixes;
  private final long[] addresses;

  public static NetworkSet of(Collection<Network> networks) {
    return new NetworkSet(networks);
  }

  private NetworkSet(Collection<Network> networks) {
    int slots = Integer.highestOneBit(networks.size() + 1) * 4;
    tags = new byte[slots];
    prefixes = new byte[slots];
    addresses = new long[2 * slots];
    BitSet ipv4 = new BitSet();
    BitSet ipv6 = new BitSet();
    for (Network network : networks) {
      IpAddress first = network.first;
      int slot = slot(first.high, first.low, network.prefix);
      tags[slot] = tag(hash(first.high, first.low, network.prefix));
      prefixes[slot] = (byte) network.prefix;
      addresses[2 * slot] = first.high;
      addresses[2 * slot + 1] = first.low;
      (first.isIpv4() ? ipv4 : ipv6).set(network.prefix);
    }
    ipv4Prefixes = ipv4.stream().toArray();
    ipv6Prefixes = ipv6.stream().toArray();
  }

  /** False for text that is not an IP address. */
  public boolean contains(String ipText) {
    IpAddress address = IpAddress.read(ipText, false);
    if (address == null) {
      return false;
    }
    for (int prefix : address.isIpv4() ? ipv4Prefixes : ipv6Prefixes) {
      long high = address.high & Network.highMask(prefix);
      long low = address.low & Network.lowMask(prefix);
      if (tags[slot(high, low, prefix)] != 0) {
        return true;
      }
    }
    return false;
  }

  /** An estimate, for caches. */
  public long heapBytes() {
    return 200 + 18L * tags.length;
  }

  /** Where this network is, or else the free slot where it belongs. */
  private int slot(long high, long low, int prefix) {
    long hash = hash(high, low, prefix);
    int mask = tags.length - 1;
    for (int slot = (int) hash & mask; ; slot = (slot + 1) & mask) {
      if (tags[slot] == 0
          || (tags[slot] == tag(hash)
              && prefixes[slot] == (byte) prefix
              && addresses[2 * slot] == high
              && addresses[2 * slot + 1] == low)) {
        return slot;
      }
    }
  }

  private long hash(long high, long low, int prefix) {
    return mix(mix(mix(seed + prefix) ^ high) ^ low);
  }

  private static long mix(long bits) {
    long product = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 32);
  }

  private static byte tag(long hash) {
    return (byte) ((hash >>> 56) | 1);
  }
}
