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
  private static final Pattern TAG = Pattern.compile(";\\s*+(\\w++)\\s*+=\\s*+(\\w++)");
  private static final int MAX_PARENT_LABELS = 4;

  private final Map<String, String> tags = new HashMap<>();
  private final boolean forSubdomain;
  private final boolean ambiguous;

  /** Gives the TXT records of a name, within some bound. */
  interface Texts {
    List<String> at(String name) throws CannotTell;
  }

  private record Answer(List<String> texts) {}

  private DmarcPolicy(List<String> records, boolean forSubdomain) {
    for (Matcher tag = TAG.matcher(records.get(0).toLowerCase(Locale.ROOT)); tag.find(); ) {
      tags.putIfAbsent(tag.group(1), tag.group(2));
    }
    this.forSubdomain = forSubdomain;
    this.ambiguous = records.size() > 1;
  }

  /** Whether it is {@code reject} or {@code quarantine}. False where DNS may not be asked. */
  public static boolean isStrict(Scope scope, String domain) throws CannotTell {
    Optional<Dns> dns = Lookups.dns(scope);
    if (dns.isEmpty()) {
      return false;
    }
    Texts texts =
        name ->
            Lookups.ask(
                    scope, dns.get(), name, Answer.class, () -> new Answer(dns.get().texts(name)))
                .texts();
    return of(domain, texts).filter(DmarcPolicy::isStrict).isPresent();
  }

  /** The nearest parent with a record speaks for a domain that has none. */
  static Optional<DmarcPolicy> of(String domain, Texts texts) throws CannotTell {
    List<String> labels = List.of(domain.split("\\.", -1));
    for (int count = labels.size(); count > 1; count = Math.min(count - 1, MAX_PARENT_LABELS)) {
      String zone = String.join(".", labels.subList(labels.size() - count, labels.size()));
      List<String> records =
          texts.at("_dmarc." + zone).stream()
              .filter(text -> RECORD.matcher(text).lookingAt())
              .toList();
      if (!records.isEmpty()) {
        return Optional.of(new DmarcPolicy(records, count < labels.size()));
      }
    }
    return Optional.empty();
  }

  private boolean isStrict() {
    String policy = tags.getOrDefault(forSubdomain && tags.containsKey("sp") ? "sp" : "p", "none");
    return policy.equals("reject") || policy.equals("quarantine");
  }

  /** Whether the domain has several records, so that none of them is its word. */
  boolean isAmbiguous() {
    return ambiguous;
  }

  Alignment alignmentOf(AuthMethod method) {
    return "s".equals(tags.get("a" + method.key())) ? Alignment.STRICT : Alignment.RELAXED;
  }
}
