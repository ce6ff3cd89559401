package org.jamespep.matchers.net;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * An IPv4 or IPv6 address. An IPv4-mapped IPv6 address is the IPv4 address. Unlike {@link
 * java.net.InetAddress}, reading one never asks DNS.
 */
public final class IpAddress {
  private static final long MAPPED = 0xFFFFL << 32;
  private static final int LONGEST_TEXT = 100;
  private static final int GROUPS = 8;

  // The 128 bits, with IPv4 in its mapped form.
  final long high;
  final long low;

  IpAddress(long high, long low) {
    this.high = high;
    this.low = low;
  }

  /**
   * Also reads the forms found in mail: {@code [192.0.2.1]}, {@code [IPv6:::1]}, {@code fe80::1%2}.
   */
  public static Optional<IpAddress> parse(String text) {
    return Optional.ofNullable(read(text, false));
  }

  static @Nullable IpAddress read(String written, boolean octetsMayBeMissing) {
    String text = written.strip();
    if (text.length() > LONGEST_TEXT) {
      return null;
    }
    if (text.startsWith("[") && text.endsWith("]")) {
      text = text.substring(1, text.length() - 1);
    }
    if (text.indexOf(':') < 0) {
      long bits = dotted(text, octetsMayBeMissing);
      return bits < 0 ? null : new IpAddress(0, MAPPED | bits);
    }
    int zone = text.indexOf('%');
    if (zone >= 0 && !isZone(text.substring(zone + 1))) {
      return null;
    }
    int start = text.regionMatches(true, 0, "IPv6:", 0, 5) ? 5 : 0;
    return grouped(text.substring(start, zone < 0 ? text.length() : zone));
  }

  private static boolean isZone(String name) {
    return !name.isEmpty()
        && name.chars().allMatch(c -> Character.isLetterOrDigit(c) || "._-".indexOf(c) >= 0);
  }

  /** The 32 bits, or -1. Octets are decimal even with leading zeros. */
  static long dotted(String text, boolean octetsMayBeMissing) {
    long bits = 0;
    int octets = 0;
    int start = 0;
    while (start <= text.length()) {
      int dot = text.indexOf('.', start);
      int end = dot < 0 ? text.length() : dot;
      int octet = number(text, start, end, 10, 3);
      if (octet < 0 || octet > 255 || ++octets > 4) {
        return -1;
      }
      bits = (bits << 8) | octet;
      start = end + 1;
    }
    return octets == 4 || octetsMayBeMissing ? bits << (8 * (4 - octets)) : -1;
  }

  private static @Nullable IpAddress grouped(String text) {
    int gap = text.indexOf("::");
    ByteBuffer head = groups(gap < 0 ? text : text.substring(0, gap), gap < 0);
    ByteBuffer tail = groups(gap < 0 ? "" : text.substring(gap + 2), true);
    if (head == null || tail == null) {
      return null;
    }
    int missing = 2 * GROUPS - head.position() - tail.position();
    if (gap < 0 ? missing != 0 : missing <= 0) {
      return null;
    }
    head.position(head.position() + missing).put(tail.flip());
    return new IpAddress(head.getLong(0), head.getLong(8));
  }

  private static @Nullable ByteBuffer groups(String text, boolean mayEndDotted) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * GROUPS);
    String[] groups = text.isEmpty() ? new String[0] : text.split(":", -1);
    for (int i = 0; i < groups.length; i++) {
      int group = number(groups[i], 0, groups[i].length(), 16, 4);
      if (group >= 0 && bytes.hasRemaining()) {
        bytes.putShort((short) group);
        continue;
      }
      long bits = mayEndDotted && i == groups.length - 1 ? dotted(groups[i], false) : -1;
      if (bits < 0 || bytes.remaining() < 4) {
        return null;
      }
      bytes.putInt((int) bits);
    }
    return bytes;
  }

  /** The value of a few ASCII digits, or -1. */
  static int number(String text, int start, int end, int radix, int mostDigits) {
    if (start == end || end - start > mostDigits) {
      return -1;
    }
    int value = 0;
    for (int i = start; i < end; i++) {
      int digit = text.charAt(i) < 0x80 ? Character.digit(text.charAt(i), radix) : -1;
      if (digit < 0) {
        return -1;
      }
      value = value * radix + digit;
    }
    return value;
  }

  public boolean isIpv4() {
    return high == 0 && (low >>> 32) == (MAPPED >>> 32);
  }

  /** Four bytes or sixteen, most significant first. */
  public byte[] bytes() {
    return isIpv4()
        ? ByteBuffer.allocate(4).putInt((int) low).array()
        : ByteBuffer.allocate(16).putLong(high).putLong(low).array();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IpAddress address && high == address.high && low == address.low;
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(high) + Long.hashCode(low);
  }

  /** Dotted decimal, or the form of RFC 5952. */
  @Override
  public String toString() {
    if (isIpv4()) {
      return ((low >> 24) & 255)
          + "."
          + ((low >> 16) & 255)
          + "."
          + ((low >> 8) & 255)
          + "."
          + (low & 255);
    }
    int gapEnd = 0;
    int gapLength = 1;
    int zeros = 0;
    for (int i = 0; i < GROUPS; i++) {
      zeros = group(i) == 0 ? zeros + 1 : 0;
      if (zeros > gapLength) {
        gapLength = zeros;
        gapEnd = i + 1;
      }
    }
    return gapEnd == 0 ? hex(0, GROUPS) : hex(0, gapEnd - gapLength) + "::" + hex(gapEnd, GROUPS);
  }

  private String hex(int from, int to) {
    StringJoiner text = new StringJoiner(":");
    for (int i = from; i < to; i++) {
      text.add(Integer.toHexString(group(i)));
    }
    return text.toString();
  }

  private int group(int index) {
    return (int) ((index < 4 ? high : low) >>> (48 - 16 * (index % 4))) & 0xFFFF;
  }
}
