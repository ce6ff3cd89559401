package org.jamespep.james.gateway;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.inject.Inject;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.settings.Setting;
import org.jamespep.james.settings.Syntax;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.compose.HeaderText;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.dispatch.Destination;
import org.jamespep.mailets.dispatch.Device;
import org.jamespep.mailets.dispatch.Dispatch;
import org.jamespep.mailets.dispatch.Dispatcher;
import org.jamespep.mailets.parts.ChangedMessage;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Excerpt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Queues pages and faxes and works the queue, each gateway on a thread of its own. */
public final class Gateways implements Feature, Dispatcher {
  private static final Logger LOG = LoggerFactory.getLogger(Gateways.class);
  private static final Duration LONGEST_POLL = Duration.ofSeconds(10);
  private static final int MOST_SECONDS = 86_400;

  /** The jobs of one lane are sent one after another, so a gateway that hangs delays only those. */
  private record Lane(Device device, String name) {}

  private final Server server;
  private final Routes routes;
  private final Duration timeout;
  private final Duration retry;
  private final Set<Lane> busy = ConcurrentHashMap.newKeySet();
  private final Set<String> unreadable = ConcurrentHashMap.newKeySet();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          work -> {
            Thread daemon = new Thread(work, "pep-gateway");
            daemon.setDaemon(true);
            return daemon;
          });
  private volatile Runnable wake = () -> {};

  record Options(Routes routes, Duration timeout, Duration retry) {}

  @Inject
  Gateways(Server server, Options options) {
    this.server = server;
    this.routes = options.routes();
    this.timeout = options.timeout();
    this.retry = options.retry();
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    Duration timeout = Setting.GATEWAY_TIMEOUT_SECONDS.read(given, Gateways::seconds);
    Duration retry = Setting.GATEWAY_RETRY_SECONDS.read(given, Gateways::seconds);
    return new FeatureModule<>(
            Gateways.class, new Options(Routes.read(given, timeout), timeout, retry))
        .serving(Dispatcher.class);
  }

  private static Duration seconds(String text) throws BadSyntax {
    Duration time = Syntax.time(text, ChronoUnit.SECONDS);
    if (time.toSeconds() < 1 || time.toSeconds() > MOST_SECONDS) {
      throw new BadSyntax("expected seconds from 1 to " + MOST_SECONDS + ", not \"" + text + "\"");
    }
    return time;
  }

  @Override
  public void check(Destination to) throws Refusal {
    routes.gatewayFor(to);
  }

  @Override
  public void enqueue(Dispatch dispatch, Delivery delivery) throws IOException {
    Scope scope = delivery.scope();
    Job.Origin origin =
        new Job.Origin(
            delivery.owner(), scope.envelope(), scope.envelopeTo().get(0).value(), subject(scope));
    Instant now = server.clock().instant();
    // Ids sort by time, so a lane sends in the order of arrival.
    String id = now.toEpochMilli() + "-" + UUID.randomUUID();
    queue()
        .add(
            new Job(id, dispatch, origin, delivery.outcome().kept(), 0, now, ""),
            asDelivered(delivery));
    wake.run();
  }

  private static String subject(Scope scope) throws IOException {
    try {
      return Excerpt.of(
          scope.message().header("subject").map(header -> header.text().value()).orElse(""), 200);
    } catch (CannotTell e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** The message with the headers that the rules have inserted and edited. */
  private static Content asDelivered(Delivery delivery) {
    return out -> {
      for (Outcome.Insertion header : delivery.outcome().insertions()) {
        String value = HeaderText.encode(header.name(), header.value());
        out.write((header.name() + ": " + value + "\r\n").getBytes(US_ASCII));
      }
      new ChangedMessage(
              delivery.message().source(), "", List.of(), delivery.outcome().headerEdits())
          .writeTo(out);
    };
  }

  @Override
  public void start(Chores chores) {
    Duration poll = retry.compareTo(LONGEST_POLL) < 0 ? retry : LONGEST_POLL;
    wake = chores.every(poll, "dispatch", () -> sendDue(threads));
    chores.every(Duration.ofHours(1), "dispatch-sweep", () -> queue().sweep());
  }

  @Override
  public void stop() {
    threads.shutdown();
  }

  /** Starts on the jobs that are due, in each lane that is free. */
  void sendDue(Executor executor) throws IOException {
    Map<Lane, List<String>> due = new LinkedHashMap<>();
    for (String id : queue().ids()) {
      try {
        queue()
            .readIfDue(id)
            .map(job -> new Lane(job.dispatch().to().device(), job.dispatch().to().key()))
            .ifPresent(lane -> due.computeIfAbsent(lane, none -> new ArrayList<>()).add(id));
      } catch (IOException e) {
        if (unreadable.add(id)) {
          LOG.error("cannot read the queued job {}, so it stays: {}", id, e.getMessage());
        }
      }
    }
    due.forEach(
        (lane, ids) -> {
          if (busy.add(lane)) {
            executor.execute(() -> work(lane, ids));
          }
        });
  }

  private void work(Lane lane, List<String> ids) {
    Courier courier = new Courier(server, queue(), routes, timeout, retry);
    boolean faultless = true;
    try {
      for (String id : ids) {
        if (threads.isShutdown()) {
          return;
        }
        try {
          courier.attempt(id);
        } catch (IOException | RuntimeException e) {
          faultless = false;
          LOG.error("the queued job {} stays, and will be taken up again", id, e);
        }
      }
    } finally {
      busy.remove(lane);
    }
    // More may have come meanwhile. After a fault, going round at once would only repeat it.
    if (faultless) {
      wake.run();
    }
  }

  JobQueue queue() {
    return new JobQueue(server.sharedFiles(), server.clock());
  }
}
