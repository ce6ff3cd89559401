package org.jamespep.matchers.dns;

import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.scope.Slot;
import org.jamespep.matchers.text.Text;

/** The values {@code dnsbl} and {@code dnsbltxt}: the answer to the last {@code dnsbl} command. */
public final class Blocklist {
  private static final Slot<List<String>> CODES =
      Slot.of(
          "dnsbl",
          List.of(),
          text -> text.isEmpty() ? List.of() : List.of(text.split(" ", -1)),
          codes -> String.join(" ", codes));
  private static final Slot<String> TEXT = Slot.text("dnsbltxt");
  private static final Slot<Optional<String>> FAILURE = Slot.optionalText("dnsbl.failure");
  private static final Listing NOT_LISTED = new Listing(List.of(), "");

  private Blocklist() {}

  /** Asks about an IP address or a domain. Anything but a listing empties both values. */
  public static void ask(Scope scope, String zone, String subject) {
    Listing listing = NOT_LISTED;
    Optional<String> failure = Optional.empty();
    try {
      listing = lookUp(scope, zone, subject);
    } catch (CannotTell e) {
      failure = Optional.of(zone + " gave no answer: " + e.reason());
    }
    scope.memory().set(FAILURE, failure);
    scope.memory().set(CODES, listing.codes());
    scope.memory().set(TEXT, listing.text());
  }

  /** Makes a value that cannot tell after a look-up that failed. */
  @Internal
  public static List<Text> unlessFailed(Scope scope, List<Text> values) throws CannotTell {
    Optional<String> failure = scope.memory().get(FAILURE);
    if (failure.isPresent()) {
      throw new CannotTell(failure.get());
    }
    return values;
  }

  public static List<Text> codes(Scope scope) {
    return scope.memory().get(CODES).stream().map(Text::of).toList();
  }

  public static List<Text> text(Scope scope) {
    String text = scope.memory().get(TEXT);
    return text.isEmpty() ? List.of() : List.of(Text.of(text));
  }

  private static Listing lookUp(Scope scope, String zone, String subject) throws CannotTell {
    Optional<Dns> dns = Lookups.dns(scope);
    Optional<String> name = DnsNames.inZone(subject, zone);
    if (dns.isEmpty() || name.isEmpty()) {
      return NOT_LISTED;
    }
    return Lookups.ask(
        scope,
        dns.get(),
        name.get(),
        Listing.class,
        () -> dns.get().listing(subject, zone).orElse(NOT_LISTED));
  }
}
