package org.jamespep.james.dns;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Record;
import org.xbill.DNS.Resolver;
import org.xbill.DNS.SOARecord;
import org.xbill.DNS.Section;
import org.xbill.DNS.SimpleResolver;
import org.xbill.DNS.TextParseException;
import org.xbill.DNS.Type;

/** Fetches records, and keeps them for their TTL. A failure is never kept. Thread-safe. */
final class DnsClient {
  private static final long LONGEST_TTL = 3600;
  private static final long TTL_WITHOUT_SOA = 60;
  private static final int MOST_RECORDS = 32;

  /** An SPF record may be any one of the many TXT records that a large domain has. */
  private static final int MOST_TEXTS = 256;

  private static final int BYTES_PER_ENTRY = 512;

  private record Answer(List<Record> records, Instant expires) {
    /** A large answer counts as several, so that no zone can fill the heap. */
    int weight() {
      return 1
          + records.stream().mapToInt(each -> each.rdataToWireCanonical().length).sum()
              / BYTES_PER_ENTRY;
    }
  }

  private final Supplier<List<Resolver>> resolvers;
  private final Duration timeout;
  private final InstantSource clock;
  private final Cache<Record, Answer> answers;

  DnsClient(DnsSettings settings, InstantSource clock) {
    this.timeout = settings.timeout();
    this.clock = clock;
    this.resolvers =
        Suppliers.memoize(
            () ->
                settings.resolvers().map(Supplier::get).orElse(List.of()).stream()
                    .map(address -> resolver(address, settings.timeout()))
                    .toList());
    this.answers =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(settings.cacheEntries())
            .weigher((Record question, Answer answer) -> answer.weight())
            .build();
  }

  private static Resolver resolver(InetSocketAddress address, Duration timeout) {
    Resolver resolver = new SimpleResolver(address);
    resolver.setTimeout(timeout);
    return resolver;
  }

  /** Gives no records if the name has none or does not exist. No search domain is ever added. */
  CompletableFuture<List<Record>> records(String name, int type, Deadline deadline) {
    Record question;
    try {
      question = Record.newRecord(Name.fromString(name, Name.root), type, DClass.IN);
    } catch (TextParseException e) {
      return CompletableFuture.failedFuture(e);
    }
    Answer known = answers.getIfPresent(question);
    if (known != null && clock.instant().isBefore(known.expires())) {
      return CompletableFuture.completedFuture(known.records());
    }
    if (resolvers.get().isEmpty()) {
      return CompletableFuture.failedFuture(new IOException("there is no resolver"));
    }
    return Query.send(question, resolvers.get(), deadline.atMost(timeout).left())
        .thenApply(reply -> keep(question, reply));
  }

  List<Record> await(String name, int type, Deadline deadline) throws IOException {
    try {
      return records(name, type, deadline).join();
    } catch (CompletionException e) {
      throw new IOException("the look-up of " + name + " failed: " + reason(e), e);
    }
  }

  static String reason(Throwable failure) {
    Throwable cause = Throwables.getRootCause(failure);
    return cause instanceof TimeoutException
        ? "no answer in time"
        : Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
  }

  private List<Record> keep(Record question, Message reply) {
    List<Record> section = reply.getSection(Section.ANSWER);
    // The resolver has followed any CNAME, so the records may be under another name.
    List<Record> records =
        section.stream()
            .filter(each -> each.getType() == question.getType())
            .limit(question.getType() == Type.TXT ? MOST_TEXTS : MOST_RECORDS)
            .toList();
    long ttl = section.stream().mapToLong(Record::getTTL).reduce(LONGEST_TTL, Math::min);
    if (records.isEmpty()) {
      ttl = Math.min(ttl, negativeTtl(reply));
    }
    answers.put(question, new Answer(records, clock.instant().plusSeconds(ttl)));
    return records;
  }

  /** As in RFC 2308. */
  private static long negativeTtl(Message reply) {
    for (Record each : reply.getSection(Section.AUTHORITY)) {
      if (each instanceof SOARecord soa) {
        return Math.min(soa.getTTL(), soa.getMinimum());
      }
    }
    return TTL_WITHOUT_SOA;
  }
}
