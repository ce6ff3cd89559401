package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.dns.Blocklist;
import org.jamespep.matchers.dns.DnsNames;

/** {@code dnsbl ZONE [IP or domain]}: fills {@code dnsbl} and {@code dnsbltxt}. */
public final class Dnsbl extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.line("zone", DnsNames::parse),
          Parameter.of("subject", Parameter.Kind.LINE).optional());

  public Dnsbl() {
    super(Role.COMMAND, PARAMETERS);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws BadSyntax, CannotTell {
    String subject = args.size() > 1 ? args.get(1) : delivery.scope().arrival().senderIp();
    Blocklist.ask(delivery.scope(), DnsNames.parse(args.get(0)), subject);
    return Flow.NEXT;
  }
}
