package org.jamespep.james.callback;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.inject.Inject;
import org.jamespep.james.dns.Deadline;
import org.jamespep.james.dns.Resolving;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.dns.Callback;
import org.jamespep.matchers.dns.DnsNames;
import org.jamespep.matchers.text.Excerpt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Calls out to senders' mail servers, if the operator has turned that on. */
public final class Callbacks implements Feature, Callback {
  private static final Logger LOG = LoggerFactory.getLogger(Callbacks.class);
  private static final int MOST_SERVERS = 3;
  private static final int ADDRESSES_PER_SERVER = 2;
  private static final int CACHE_ENTRIES = 10_000;
  private static final Duration AFTER_FAILURE = Duration.ofMinutes(5);

  /** A local part that is safe in a command: an atom, or a quoted string without brackets. */
  private static final Pattern LOCAL_PART =
      Pattern.compile("[\\w.!#$%&'*+/=?^`{|}~-]{1,256}|\"[ -~&&[^\"\\\\<>]]{1,254}\"");

  private record Known(boolean refused, Instant expires) {}

  private final CallbackSettings settings;
  private final Resolving dns;
  private final Clock clock;
  private final CallRate rate;
  private final Cache<String, Known> known =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(CACHE_ENTRIES).build();

  @Inject
  Callbacks(CallbackSettings settings, Resolving dns, Clock clock) {
    this.settings = settings;
    this.dns = dns;
    this.clock = clock;
    this.rate = new CallRate(settings.perMinute(), settings.perDomainPerMinute());
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    return new FeatureModule<>(Callbacks.class, CallbackSettings.read(given))
        .serving(Callback.class);
  }

  @Override
  public boolean isRefused(String sender) {
    if (!settings.on() || !dns.isOn()) {
      return false;
    }
    int at = sender.lastIndexOf('@');
    Optional<String> domain = DnsNames.domain(sender.substring(at + 1));
    if (at < 0 || domain.isEmpty() || !LOCAL_PART.matcher(sender.substring(0, at)).matches()) {
      LOG.info("no callback for {}: the address cannot be asked about", Excerpt.of(sender, 200));
      return false;
    }
    return isRefused(sender.substring(0, at + 1) + domain.get(), domain.get());
  }

  private boolean isRefused(String address, String domain) {
    Instant now = clock.instant();
    Known earlier = known.getIfPresent(address);
    if (earlier != null && now.isBefore(earlier.expires())) {
      return earlier.refused();
    }
    if (!rate.admit(domain, now)) {
      LOG.warn("no callback for {}: too many in the last minute", address);
      return false;
    }
    Optional<SmtpReply> reply = call(address, domain);
    boolean refused = reply.isPresent() && reply.get().refuses(address);
    boolean settled = refused || reply.filter(SmtpReply::isPositive).isPresent();
    if (!settled) {
      LOG.warn(
          "the callback for {} counts as OK: {}",
          address,
          reply.map(SmtpReply::toString).orElse("no mail server gave an answer"));
    }
    known.put(
        address, new Known(refused, now.plus(settled ? settings.cacheTime() : AFTER_FAILURE)));
    return refused;
  }

  /** The first answer to RCPT from the domain's servers. */
  private Optional<SmtpReply> call(String address, String domain) {
    Deadline deadline = Deadline.after(settings.timeout());
    List<String> hosts;
    try {
      hosts = dns.mailServers(domain, deadline).stream().limit(MOST_SERVERS).toList();
    } catch (IOException e) {
      LOG.info("callback for {}: {}", address, e.getMessage());
      return Optional.empty();
    }
    for (int i = 0; i < hosts.size() && !deadline.left().isZero(); i++) {
      // A server that hangs must leave time for the next.
      Deadline share =
          i == hosts.size() - 1 ? deadline : deadline.atMost(deadline.left().dividedBy(2));
      try {
        return Optional.of(callHost(dns.addresses(hosts.get(i), share), address, share));
      } catch (IOException e) {
        LOG.info("callback for {} at {}: {}", address, hosts.get(i), e.getMessage());
      }
    }
    return Optional.empty();
  }

  /** Connects to the very address that was checked, so DNS cannot change it in between. */
  private SmtpReply callHost(List<InetAddress> ips, String address, Deadline deadline)
      throws IOException {
    IOException failure = new IOException("it has no address that is public or in callbackAllowed");
    for (InetAddress ip : ips.stream().filter(this::mayCall).limit(ADDRESSES_PER_SERVER).toList()) {
      try {
        return CallOut.ask(
            new InetSocketAddress(ip, settings.port()), settings.helo(), address, deadline);
      } catch (IOException e) {
        failure = e;
      }
    }
    throw failure;
  }

  private boolean mayCall(InetAddress ip) {
    return PublicAddresses.contains(ip.getHostAddress())
        || settings.allowed().contains(ip.getHostAddress());
  }
}
