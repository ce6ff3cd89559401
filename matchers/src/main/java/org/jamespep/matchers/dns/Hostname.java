package org.jamespep.matchers.dns;

import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.net.IpAddress;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;

/** The value {@code hostname}: the name in the PTR record of {@code ip}. */
public final class Hostname {
  private static final String NAME = "hostname";
  private static final String FAILURE = "hostname.failure";

  private Hostname() {}

  /** A failure is only noted: it matters to the rules that read the value, and to no others. */
  public static void resolve(Scope scope) {
    if (scope.memory().note(NAME).isPresent()) {
      return;
    }
    String name = "";
    try {
      name = lookUp(scope);
    } catch (CannotTell e) {
      scope.memory().setNote(FAILURE, e.reason());
    }
    scope.memory().setNote(NAME, name);
  }

  public static List<Text> values(Scope scope) throws CannotTell {
    if (scope.isClassic()) {
      resolve(scope);
    }
    Optional<String> failure = scope.memory().note(FAILURE);
    if (failure.isPresent()) {
      throw new CannotTell("the hostname is not known: " + failure.get());
    }
    return scope.memory().note(NAME).filter(name -> !name.isEmpty()).map(Text::of).stream()
        .toList();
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
