package org.jamespep.matchers.dns;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Scope;

/** What a domain asks receivers to do with mail in its name that it has not signed or sent. */
@Internal
public final class DmarcPolicy {
  private static final Pattern RECORD = Pattern.compile("(?i)\\s*v\\s*=\\s*DMARC1\\s*;");
  private static final Pattern TAG = Pattern.compile("(?i);\\s*+(s?p)\\s*+=\\s*+(\\w++)");
  private static final int MAX_PARENT_LABELS = 4;

  private DmarcPolicy() {}

  /** Whether it is {@code reject} or {@code quarantine}. False where DNS may not be asked. */
  public static boolean isStrict(Scope scope, String domain) throws CannotTell {
    Optional<Dns> dns = Lookups.dns(scope);
    if (dns.isEmpty()) {
      return false;
    }
    // The nearest parent with a record speaks for a domain that has none.
    List<String> labels = List.of(domain.split("\\.", -1));
    for (int count = labels.size(); count > 1; count = Math.min(count - 1, MAX_PARENT_LABELS)) {
      String zone = String.join(".", labels.subList(labels.size() - count, labels.size()));
      String name = "_dmarc." + zone;
      String record =
          Lookups.ask(scope, dns.get(), name, String.class, () -> recordAt(name, dns.get()));
      if (!record.isEmpty()) {
        return isStrict(record, count < labels.size());
      }
    }
    return false;
  }

  private static String recordAt(String name, Dns dns) throws CannotTell {
    return dns.texts(name).stream()
        .filter(text -> RECORD.matcher(text).lookingAt())
        .findFirst()
        .orElse("");
  }

  private static boolean isStrict(String record, boolean forSubdomain) {
    Map<String, String> tags = new HashMap<>();
    for (Matcher tag = TAG.matcher(record.toLowerCase(Locale.ROOT)); tag.find(); ) {
      tags.putIfAbsent(tag.group(1), tag.group(2));
    }
    String policy = tags.getOrDefault(forSubdomain && tags.containsKey("sp") ? "sp" : "p", "none");
    return policy.equals("reject") || policy.equals("quarantine");
  }
}
