package org.jamespep.matchers.dns;

import java.net.IDN;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.net.IpAddress;
import org.jamespep.matchers.text.Excerpt;

/** Makes DNS names from text that anybody may have written. */
public final class DnsNames {
  private static final int LONGEST = 253;
  private static final Pattern LABEL = Pattern.compile("[a-z0-9_-]{1,63}");

  private DnsNames() {}

  /** In lower-case ASCII with no final dot, or empty if the text is no domain. */
  public static Optional<String> domain(String text) {
    if (text.length() > 4 * LONGEST) {
      return Optional.empty();
    }
    String ascii;
    try {
      ascii = IDN.toASCII(text.strip(), IDN.ALLOW_UNASSIGNED).toLowerCase(Locale.ROOT);
    } catch (IllegalArgumentException notADomain) {
      return Optional.empty();
    }
    String name = ascii.endsWith(".") ? ascii.substring(0, ascii.length() - 1) : ascii;
    boolean valid =
        name.length() <= LONGEST
            && Arrays.stream(name.split("\\.", -1)).allMatch(LABEL.asMatchPredicate());
    return valid ? Optional.of(name) : Optional.empty();
  }

  /** The {@link #domain} after the last {@code @}, or of the whole text if it has none. */
  static Optional<String> domainOf(String address) {
    return domain(address.substring(address.lastIndexOf('@') + 1));
  }

  /** For a domain in a rule or a setting, where a bad one is the writer's mistake. */
  public static String parse(String text) throws BadSyntax {
    return domain(text)
        .orElseThrow(
            () ->
                new BadSyntax(
                    "expected a domain name, such as list.example.org, not \""
                        + Excerpt.of(text, 80)
                        + "\""));
  }

  /** The name under which a zone lists an address or a domain (RFC 5782), if there can be one. */
  public static Optional<String> inZone(String subject, String zone) {
    return IpAddress.parse(subject)
        .map(DnsNames::reversed)
        .or(() -> domain(subject))
        .map(labels -> labels + "." + zone)
        .filter(name -> name.length() <= LONGEST);
  }

  /** The name of an address's PTR record. */
  public static String pointer(IpAddress address) {
    return reversed(address) + (address.isIpv4() ? ".in-addr.arpa" : ".ip6.arpa");
  }

  private static String reversed(IpAddress address) {
    List<String> labels =
        Arrays.asList(
            address.isIpv4()
                ? address.toString().split("\\.", -1)
                : HexFormat.of().formatHex(address.bytes()).split("(?<=.)(?=.)", -1));
    Collections.reverse(labels);
    return String.join(".", labels);
  }
}
