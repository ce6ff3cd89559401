package org.jamespep.james.dns;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javax.inject.Inject;
import org.jamespep.james.settings.Syntax;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.dns.DnsNames;
import org.jamespep.matchers.dns.Listing;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.site.CurrentSite;

/**
 * Adds {@code X-RBL-Warning: (zone) text} for each of the operator's zones that lists the sender's
 * IP.
 */
public final class RblWarning extends WarningMailet {
  private List<String> zones = List.of();

  @Inject
  public RblWarning(CurrentSite currentSite) {
    super("X-RBL-Warning", currentSite);
  }

  @Override
  void read(XmlParameters given) throws BadSyntax {
    zones = given.read("zones", text -> Syntax.list(text, DnsNames::parse)).orElse(List.of());
    given.rejectUnread();
    if (zones.isEmpty()) {
      throw new BadSyntax("<zones> must name at least one zone");
    }
  }

  @Override
  List<String> warnings(Arrival arrival) throws CannotTell {
    Optional<Resolving> dns =
        arrival
            .site()
            .dns()
            .filter(Resolving.class::isInstance)
            .map(Resolving.class::cast)
            .filter(Resolving::isOn);
    if (dns.isEmpty()) {
      return List.of();
    }
    String ip = arrival.senderIp();
    Deadline deadline = dns.get().deadline();
    Map<String, CompletableFuture<Optional<Listing>>> asked = new LinkedHashMap<>();
    for (String zone : new LinkedHashSet<>(zones)) {
      asked.put(zone, dns.get().listing(ip, zone, deadline));
    }
    List<String> warnings = new ArrayList<>();
    asked.forEach(
        (zone, answer) ->
            answer
                .join()
                .ifPresent(
                    listing ->
                        warnings.add(
                            "("
                                + zone
                                + ") "
                                + (listing.text().isEmpty()
                                    ? ip + " is listed"
                                    : listing.text()))));
    return warnings;
  }
}
