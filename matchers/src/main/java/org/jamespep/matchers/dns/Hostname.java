package org.jamespep.matchers.dns;

import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.net.IpAddress;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.scope.Slot;
import org.jamespep.matchers.text.Text;

/** The value {@code hostname}: the name in the PTR record of {@code ip}. */
public final class Hostname {
  private static final Slot<Optional<String>> NAME = Slot.optionalText("hostname");
  private static final Slot<Optional<String>> FAILURE = Slot.optionalText("hostname.failure");

  private Hostname() {}

  /** A failure is only noted: it matters to the rules that read the value, and to no others. */
  public static void resolve(Scope scope) {
    if (scope.memory().get(NAME).isPresent()) {
      return;
    }
    String name = "";
    try {
      name = lookUp(scope);
    } catch (CannotTell e) {
      scope.memory().set(FAILURE, Optional.of(e.reason()));
    }
    scope.memory().set(NAME, Optional.of(name));
  }

  public static List<Text> values(Scope scope) throws CannotTell {
    if (scope.isClassic()) {
      resolve(scope);
    }
    Optional<String> failure = scope.memory().get(FAILURE);
    if (failure.isPresent()) {
      throw new CannotTell("the hostname is not known: " + failure.get());
    }
    return scope.memory().get(NAME).filter(name -> !name.isEmpty()).map(Text::of).stream().toList();
  }

  private static String lookUp(Scope scope) throws CannotTell {
    Optional<Dns> dns = Lookups.dns(scope);
    if (dns.isEmpty()) {
      return "";
    }
    Optional<IpAddress> ip = IpAddress.parse(scope.arrival().senderIp());
    if (ip.isEmpty()) {
      return "";
    }
    return Lookups.ask(
        scope,
        dns.get(),
        DnsNames.pointer(ip.get()),
        String.class,
        () -> dns.get().hostname(ip.get()).orElse(""));
  }
}
