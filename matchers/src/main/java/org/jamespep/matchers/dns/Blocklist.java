package org.jamespep.matchers.dns;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;

/** The values {@code dnsbl} and {@code dnsbltxt}: the answer to the last {@code dnsbl} command. */
public final class Blocklist {
  private static final String CODES = "dnsbl";
  private static final String TEXT = "dnsbltxt";
  private static final Listing NOT_LISTED = new Listing(List.of(), "");

  private Blocklist() {}

  /** Asks about an IP address or a domain. Anything but a listing empties both values. */
  public static void ask(Scope scope, String zone, String subject) {
    Listing listing = lookUp(scope, zone, subject);
    scope.memory().setNote(CODES, String.join(" ", listing.codes()));
    scope.memory().setNote(TEXT, listing.text());
  }

  public static List<Text> codes(Scope scope) {
    return noted(scope, CODES)
        .flatMap(codes -> Arrays.stream(codes.split(" ", -1)))
        .map(Text::of)
        .toList();
  }

  public static List<Text> text(Scope scope) {
    return noted(scope, TEXT).map(Text::of).toList();
  }

  private static Stream<String> noted(Scope scope, String key) {
    return scope.memory().note(key).filter(note -> !note.isEmpty()).stream();
  }

  private static Listing lookUp(Scope scope, String zone, String subject) {
    Optional<Dns> dns = Lookups.dns(scope);
    Optional<String> name = DnsNames.inZone(subject, zone);
    if (dns.isEmpty() || name.isEmpty()) {
      return NOT_LISTED;
    }
    try {
      return Lookups.ask(
          scope,
          dns.get(),
          name.get(),
          Listing.class,
          () -> dns.get().listing(name.get()).orElse(NOT_LISTED));
    } catch (CannotTell overTheLimit) {
      return NOT_LISTED;
    }
  }
}
