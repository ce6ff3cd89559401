package org.jamespep.matchers.dns;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.mailet.Mail;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.net.IpAddress;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.scope.Hops;

/**
 * How a message came from outside to this server or to its trusted relays.
 *
 * @param isLocal whether it never did: a logged-in user, a relay or this server wrote it
 * @param client empty if it is not known
 * @param helo empty if it is not known
 * @param reports the Authentication-Results that trusted relays added, the latest first
 */
record Handover(
    boolean isLocal, Optional<IpAddress> client, String helo, String sender, List<Header> reports) {
  private static final Handover LOCAL = new Handover(true, Optional.empty(), "", "", List.of());

  static Handover of(Arrival arrival, Optional<Receipt> receipt) throws CannotTell {
    String sender = receipt.map(Receipt::sender).orElse(arrival.envelope().sender());
    if (arrival.stored().isPresent()) {
      // A user can store a message with any headers.
      return new Handover(false, Optional.empty(), "", sender, List.of());
    }
    String ip = receipt.map(Receipt::clientIp).orElse(arrival.envelope().clientIp());
    // The server's own line stands in for the receipt of mail that was frozen.
    Optional<String> ownLine =
        arrival
            .message()
            .header("received")
            .map(header -> header.raw().value())
            .filter(
                line -> Hops.clientIn(line).flatMap(IpAddress::parse).equals(IpAddress.parse(ip)));
    if (receipt.map(Receipt::isLoggedIn).orElseGet(() -> isLocal(arrival, ownLine))) {
      return LOCAL;
    }
    if (ip.isEmpty() || arrival.site().trustedRelays().contains(ip)) {
      return behindRelays(arrival, sender, !ip.isEmpty());
    }
    String helo =
        receipt
            .map(Receipt::helo)
            .or(() -> arrival.mail().flatMap(Handover::heloOf))
            .or(() -> ownLine.map(Hops::heloIn))
            .orElse("");
    return new Handover(false, IpAddress.parse(ip), helo, sender, List.of());
  }

  /** For mail with no receipt. James gives mail that is made here the loopback address. */
  private static boolean isLocal(Arrival arrival, Optional<String> ownLine) {
    return ownLine.filter(Hops::showsLogin).isPresent()
        || Receipt.isSentByMailet(arrival)
        || arrival
            .mail()
            .filter(
                mail ->
                    Envelope.isFromLoggedInUser(mail)
                        || (ownLine.isEmpty() && "127.0.0.1".equals(mail.getRemoteAddr())))
            .isPresent();
  }

  private static Optional<String> heloOf(Mail mail) {
    return mail.getAttribute(Mail.SMTP_HELO).map(helo -> helo.getValue().value().toString());
  }

  /**
   * Each server writes above what it was given. So all is a trusted relay's down to the first
   * Received header that names no trusted client, and anything below that may be the sender's.
   *
   * @param isTrusted false at first if the client is not known
   */
  private static Handover behindRelays(Arrival arrival, String sender, boolean isTrusted)
      throws CannotTell {
    List<Header> reports = new ArrayList<>();
    int aboveLastHop = 0;
    int hops = 0;
    for (Header header : arrival.message().headers()) {
      if (header.key().equals("authentication-results") && (isTrusted || hops > 0)) {
        reports.add(header);
      } else if (header.key().equals("received")) {
        String line = header.raw().value();
        Optional<String> hop = Hops.clientIn(line);
        if (hop.filter(arrival.site().trustedRelays()::contains).isEmpty()) {
          return Hops.showsLogin(line)
              ? LOCAL
              : new Handover(
                  false, hop.flatMap(IpAddress::parse), Hops.heloIn(line), sender, reports);
        }
        hops++;
        aboveLastHop = reports.size();
      }
    }
    // Past this server's own line, the last hop is where the message was written.
    return new Handover(
        isTrusted || hops > 0,
        Optional.empty(),
        "",
        sender,
        hops > 1 ? reports.subList(0, aboveLastHop) : reports);
  }

  /** The domain that SPF is about: the sender's, or for the null sender the HELO name. */
  Optional<String> domain() {
    return sender.isEmpty() ? DnsNames.domain(helo) : DnsNames.domainOf(sender);
  }

  /** The address in that domain. */
  String identity(String domain) {
    return (sender.isEmpty() ? "postmaster@" : sender.substring(0, sender.lastIndexOf('@') + 1))
        + domain;
  }
}
