package org.jamespep.james.dns;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import javax.inject.Inject;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.server.Host;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.dns.Dns;
import org.jamespep.matchers.dns.DnsNames;
import org.jamespep.matchers.dns.Listing;
import org.jamespep.matchers.net.IpAddress;
import org.jamespep.matchers.text.Excerpt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xbill.DNS.AAAARecord;
import org.xbill.DNS.ARecord;
import org.xbill.DNS.MXRecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.PTRRecord;
import org.xbill.DNS.Record;
import org.xbill.DNS.TXTRecord;
import org.xbill.DNS.TextParseException;
import org.xbill.DNS.Type;

/** What DNS records mean for mail: host names, listings and mail servers. */
public final class Resolving implements Feature, Dns {
  private static final Logger LOG = LoggerFactory.getLogger(Resolving.class);
  private static final String LOOPBACK = "127.0.0.1";
  private static final int LONGEST_TEXT = 500;

  private final DnsSettings settings;
  private final Host host;
  private final DnsClient client;

  @Inject
  Resolving(DnsSettings settings, Host host, Clock clock) {
    this.settings = settings;
    this.host = host;
    this.client = new DnsClient(settings, clock);
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    return new FeatureModule<>(Resolving.class, DnsSettings.read(given)).serving(Dns.class);
  }

  @Override
  public boolean isOn() {
    return settings.resolvers().isPresent() && host.mayAskOthers();
  }

  @Override
  public long lookupsPerDelivery() {
    return settings.lookupsPerDelivery();
  }

  @Override
  public long lookupsPerCheck() {
    return settings.lookupsPerCheck();
  }

  @Override
  public Duration waitPerDelivery() {
    return settings.waitPerDelivery();
  }

  @Override
  public Optional<String> hostname(IpAddress address) throws CannotTell {
    try {
      return client.await(DnsNames.pointer(address), Type.PTR, deadline()).stream()
          .map(each -> ((PTRRecord) each).getTarget())
          .filter(name -> !name.equals(Name.root))
          .map(name -> name.toString(true))
          .min(Comparator.naturalOrder());
    } catch (IOException e) {
      LOG.warn("no hostname for {}: {}", address, e.getMessage());
      throw new CannotTell(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public List<String> texts(String name) throws CannotTell {
    return fetch(name, Type.TXT).stream().map(Resolving::text).toList();
  }

  @Override
  public List<String> records(String name, RecordType type) throws CannotTell {
    return fetch(name, Type.value(type.name())).stream()
        .map(
            each ->
                switch (type) {
                  case A, AAAA -> each.rdataToString();
                  case MX -> ((MXRecord) each).getTarget().canonicalize().toString(true);
                  case PTR -> ((PTRRecord) each).getTarget().canonicalize().toString(true);
                })
        .toList();
  }

  /** A text that is no name has no records, so a sender cannot make a look-up fail with one. */
  private List<Record> fetch(String name, int type) throws CannotTell {
    try {
      return client.await(name, type, deadline());
    } catch (IOException e) {
      if (Throwables.getCausalChain(e).stream().anyMatch(TextParseException.class::isInstance)) {
        return List.of();
      }
      LOG.warn("no {} records for {}: {}", Type.string(type), name, e.getMessage());
      throw new CannotTell(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public Optional<Listing> listing(String name) {
    Deadline deadline = deadline();
    return orNotListed(
            name,
            client
                .records(name, Type.A, deadline)
                .thenCompose(records -> explained(name, codes(name, records), deadline)))
        .join();
  }

  @Override
  public Optional<Listing> listing(String subject, String zone) throws CannotTell {
    try {
      return ask(subject, zone, deadline()).join();
    } catch (CompletionException e) {
      LOG.warn("{} gave no answer about {}: {}", zone, subject, DnsClient.reason(e));
      throw new CannotTell(DnsClient.reason(e));
    }
  }

  /** Ends by the deadline, and never fails. */
  CompletableFuture<Optional<Listing>> listing(String subject, String zone, Deadline deadline) {
    return orNotListed(subject + " in " + zone, ask(subject, zone, deadline));
  }

  private CompletableFuture<Optional<Listing>> ask(String subject, String zone, Deadline deadline) {
    String name = DnsNames.inZone(subject, zone).orElse(null);
    if (name == null) {
      return CompletableFuture.completedFuture(Optional.empty());
    }
    return client
        .records(name, Type.A, deadline)
        .thenCompose(
            records ->
                records.isEmpty()
                    ? CompletableFuture.completedFuture(records)
                    : checkNotRefusing(subject, zone, deadline).thenApply(sound -> records))
        .thenCompose(records -> explained(name, codes(name, records), deadline));
  }

  /** RFC 5782 gives each kind of list an entry that it must never have. */
  private CompletableFuture<Void> checkNotRefusing(String subject, String zone, Deadline deadline) {
    // A zone of the operator's own may list loopback, to try the rules from the server itself.
    String never =
        IpAddress.parse(subject).isPresent() && !subject.equals(LOOPBACK) ? LOOPBACK : "invalid";
    return client
        .records(DnsNames.inZone(never, zone).orElse(zone), Type.A, deadline)
        .thenAccept(
            records -> {
              if (!records.isEmpty()) {
                throw new UncheckedIOException(
                    new IOException("it lists even " + never + ", so it is refusing this server"));
              }
            });
  }

  private static CompletableFuture<Optional<Listing>> orNotListed(
      String name, CompletableFuture<Optional<Listing>> answer) {
    return answer.exceptionally(
        failure -> {
          LOG.warn("{} counts as not listed: {}", name, DnsClient.reason(failure));
          return Optional.empty();
        });
  }

  Deadline deadline() {
    return Deadline.after(settings.timeout());
  }

  private static List<String> codes(String name, List<Record> records) {
    List<String> codes = records.stream().sorted().map(Record::rdataToString).toList();
    if (codes.stream()
        .anyMatch(code -> !code.startsWith("127.") || code.startsWith("127.255.255."))) {
      LOG.warn("{} counts as not listed: {} is an error answer", name, codes);
      return List.of();
    }
    return codes;
  }

  private CompletableFuture<Optional<Listing>> explained(
      String name, List<String> codes, Deadline deadline) {
    if (codes.isEmpty()) {
      return CompletableFuture.completedFuture(Optional.empty());
    }
    return client
        .records(name, Type.TXT, deadline)
        .thenApply(
            records ->
                records.stream().map(Resolving::text).sorted().collect(Collectors.joining(" ")))
        .exceptionally(
            failure -> {
              LOG.warn(
                  "{} is listed, but its text is not known: {}", name, DnsClient.reason(failure));
              return "";
            })
        .thenApply(text -> Optional.of(new Listing(codes, Excerpt.of(text, LONGEST_TEXT))));
  }

  private static String text(Record txt) {
    var bytes = new ByteArrayOutputStream();
    ((TXTRecord) txt).getStringsAsByteArrays().forEach(bytes::writeBytes);
    return bytes.toString(UTF_8);
  }

  /** Best first. A domain without MX records is its own server; one with a null MX has none. */
  public List<String> mailServers(String domain, Deadline deadline) throws IOException {
    List<Record> records = client.await(domain, Type.MX, deadline);
    if (records.isEmpty()) {
      return List.of(domain);
    }
    return records.stream()
        .map(MXRecord.class::cast)
        .sorted(Comparator.comparingInt(MXRecord::getPriority))
        .filter(mx -> !mx.getTarget().equals(Name.root))
        .map(mx -> mx.getTarget().toString(true))
        .toList();
  }

  /** The IPv4 addresses, or the IPv6 ones of a host that has none. */
  public List<InetAddress> addresses(String host, Deadline deadline) throws IOException {
    List<Record> ipv4 = client.await(host, Type.A, deadline);
    return ipv4.isEmpty()
        ? client.await(host, Type.AAAA, deadline).stream()
            .map(each -> ((AAAARecord) each).getAddress())
            .toList()
        : ipv4.stream().map(each -> ((ARecord) each).getAddress()).toList();
  }
}
