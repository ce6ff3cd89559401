package org.jamespep.matchers.smtp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.net.Network;
import org.jamespep.matchers.net.NetworkSet;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Text;

/** A file of trusted and spam IPs, addresses and domains. */
public final class FilterDocument {
  public static final FilterFormat<FilterDocument> FORMAT =
      new FilterFormat<>(
          Limit.LIST_FILE_BYTES, (file, lines, rejected) -> new FilterDocument(lines, rejected));

  private static final Pattern ADDRESS = Pattern.compile("[^\\s@<>*]*+@[^\\s@<>*,;]++");
  private static final Pattern STARRED =
      Pattern.compile("(?:[0-9]{1,3}\\.){0,3}\\*(?:\\.\\*){0,3}");
  private static final Pattern COMMENT = Pattern.compile("\\s#");

  /** What is known of a sender. A later constant wins over an earlier. */
  public enum Standing {
    UNLISTED,
    SPAM,
    TRUSTED;

    Standing or(Standing other) {
      return compareTo(other) >= 0 ? this : other;
    }
  }

  private final NetworkSet trustedNetworks;
  private final NetworkSet spamNetworks;
  private final Map<String, Standing> addresses = new HashMap<>();

  private FilterDocument(List<FilterLine> lines, List<FilterLine.Rejected> rejected) {
    List<Network> trusted = new ArrayList<>();
    List<Network> spam = new ArrayList<>();
    for (FilterLine line : lines) {
      boolean trust = line.text().startsWith("+");
      String entry = COMMENT.split(line.text().substring(trust ? 1 : 0), 2)[0].strip();
      try {
        if (ADDRESS.matcher(entry).matches()) {
          addresses.merge(Text.fold(entry), trust ? Standing.TRUSTED : Standing.SPAM, Standing::or);
        } else {
          (trust ? trusted : spam).add(network(entry));
        }
      } catch (BadSyntax e) {
        rejected.add(
            line.reject(
                new BadSyntax(
                    "expected an IP address, a network, user@host or @domain: " + e.reason())));
      }
    }
    trustedNetworks = NetworkSet.of(trusted);
    spamNetworks = NetworkSet.of(spam);
  }

  private static Network network(String entry) throws BadSyntax {
    if (!STARRED.matcher(entry).matches()) {
      return Network.parse(entry);
    }
    String[] octets = entry.split("\\.", -1);
    if (octets.length > 4) {
      throw new BadSyntax("an IP address has four numbers");
    }
    long known = Arrays.stream(octets).filter(octet -> !octet.equals("*")).count();
    return Network.parse(entry.replace('*', '0') + "/" + known * Byte.SIZE);
  }

  Standing ofIp(String ip) {
    if (trustedNetworks.contains(ip)) {
      return Standing.TRUSTED;
    }
    return spamNetworks.contains(ip) ? Standing.SPAM : Standing.UNLISTED;
  }

  Standing ofAddress(String address) {
    String folded = Text.fold(address);
    String domain = folded.substring(Math.max(0, folded.lastIndexOf('@')));
    return addresses
        .getOrDefault(folded, Standing.UNLISTED)
        .or(addresses.getOrDefault(domain, Standing.UNLISTED));
  }
}
