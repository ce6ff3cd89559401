package org.jamespep.james.smtp;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.net.IpAddress;

/** The blacklist and the strikes. They are two files, so a strike costs connections no reread. */
record Offenders(SmtpSettings settings, Server server) {

  /** One spelling for each address, without an IPv6 zone. Empty if it is no address. */
  static Optional<String> key(String ip) {
    return IpAddress.parse(ip.replaceFirst("%.*", "")).map(IpAddress::toString);
  }

  AddressTimes blacklist() {
    return new AddressTimes(server, AccountFiles.STATE + "smtp-blacklist");
  }

  AddressTimes strikes() {
    return new AddressTimes(server, AccountFiles.STATE + "smtp-strikes");
  }

  /** A longer ban that is in force is not cut short. */
  void ban(String ip, Duration time) throws IOException {

    Instant until = server.clock().instant().plus(time);
    blacklist()
        .change(all -> all.merge(ip, List.of(until), (a, b) -> a.get(0).isAfter(until) ? a : b));
  }

  /** Strikes that lead to a ban are used up by it. */
  void strike(String ip, int count) throws IOException {
    server
        .sharedFiles()
        .exclusively(
            () -> {
              List<Instant> times = new ArrayList<>(strikes().of(ip));
              if (count >= settings.strikes() - times.size()) {
                ban(ip, settings.blacklistTime());
                strikes().change(all -> all.remove(ip));
              } else {
                Instant until = server.clock().instant().plus(settings.strikeWindow());
                times.addAll(Collections.nCopies(count, until));
                strikes().change(all -> all.put(ip, times));
              }
              return true;
            });
  }
}
