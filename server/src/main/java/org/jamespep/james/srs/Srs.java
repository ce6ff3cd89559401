package org.jamespep.james.srs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import com.google.common.io.BaseEncoding;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.mailets.compose.Address;

/**
 * The Sender Rewriting Scheme: signed local addresses that stand for outside senders, so that a
 * forward passes SPF and its bounce still finds the way back. Letter case never matters.
 */
public final class Srs {
  static final int LIFETIME_DAYS = 21;
  private static final int HASH_BYTES = 5;
  private static final String BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
  private static final Pattern SRS0 =
      Pattern.compile("(?i)SRS0[=+-]([^=]+)=([A-Z2-7]{2})=([^=]+)=(.+)");
  private static final Pattern SRS1 = Pattern.compile("(?i)SRS1[=+-]([^=]+)=([^=]+)=([=+-].+)");
  private static final Pattern ANY_SRS0 = Pattern.compile("(?i)SRS0([=+-].+)");
  private static final Pattern UNQUOTED = Pattern.compile("[\\w.!#$%&'*+/=?^`{|}~-]+");

  private final HashFunction hmac;
  private final Clock clock;

  public Srs(String secret, Clock clock) {
    this.hmac = Hashing.hmacSha256(secret.getBytes(UTF_8));
    this.clock = clock;
  }

  /** The address in {@code domain} that stands for the sender. */
  public String forward(String sender, String domain) {
    String local = localPart(sender);
    String host = Address.domainOf(sender);
    Matcher again = SRS1.matcher(local);
    if (again.matches()) {
      return srs1(again.group(2), again.group(3), domain);
    }
    Matcher once = ANY_SRS0.matcher(local);
    if (once.matches()) {
      return srs1(host, once.group(1), domain);
    }
    long day = today();
    return address(
        String.join("=", "SRS0", hash("0 " + day, host, local), stamp(day), host, local), domain);
  }

  /** Points at the first forwarder, so that the address does not grow with each hop. */
  private String srs1(String host, String rest, String domain) {
    return address(String.join("=", "SRS1", hash("1", host, rest), host, rest), domain);
  }

  /** What an address stands for; empty if it is no SRS address, or forged, or expired. */
  public Optional<String> reverse(String address) {
    int start = address.startsWith("\"") ? 1 : 0;
    if (!address.regionMatches(true, start, "SRS", 0, 3) || !address.contains("@")) {
      return Optional.empty();
    }
    Matcher one = SRS1.matcher(localPart(address));
    if (one.matches() && same(one.group(1), hash("1", one.group(2), one.group(3)))) {
      return Optional.of(address("SRS0" + one.group(3), one.group(2)));
    }
    Matcher zero = SRS0.matcher(localPart(address));
    if (zero.matches()) {
      // The whole day is signed, so an address does not revive when its stamp comes round again.
      // Tomorrow counts, as another node's clock may be ahead.
      for (long day = today() - LIFETIME_DAYS; day <= today() + 1; day++) {
        if (stamp(day).equalsIgnoreCase(zero.group(2))
            && same(zero.group(1), hash("0 " + day, zero.group(3), zero.group(4)))) {
          return Optional.of(address(zero.group(4), zero.group(3)));
        }
      }
    }
    return Optional.empty();
  }

  long today() {
    return LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC).toEpochDay();
  }

  private static String stamp(long day) {
    return "" + BASE32.charAt((int) (day >> 5) & 31) + BASE32.charAt((int) day & 31);
  }

  private String hash(String kind, String host, String local) {
    String signed = String.join("\n", kind, host, local).toLowerCase(Locale.ROOT);
    return BaseEncoding.base32().encode(hmac.hashString(signed, UTF_8).asBytes(), 0, HASH_BYTES);
  }

  private static boolean same(String given, String expected) {
    return MessageDigest.isEqual(
        given.toUpperCase(Locale.ROOT).getBytes(UTF_8), expected.getBytes(UTF_8));
  }

  private static String localPart(String address) {
    String local = address.substring(0, address.lastIndexOf('@'));
    boolean quoted = local.length() > 1 && local.startsWith("\"") && local.endsWith("\"");
    return quoted ? local.substring(1, local.length() - 1) : local;
  }

  private static String address(String local, String domain) {
    boolean plain = UNQUOTED.matcher(local).matches() && !("." + local + ".").contains("..");
    return (plain ? local : "\"" + local + "\"") + "@" + domain;
  }
}
