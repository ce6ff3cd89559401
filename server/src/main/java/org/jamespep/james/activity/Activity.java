package org.jamespep.james.activity;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import javax.inject.Inject;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.RecentLines;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.StateFormat;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Each account's recent {@link Event}s. No delivery waits for them, so a crash loses the last. */
public final class Activity implements Feature {
  private static final Logger LOG = LoggerFactory.getLogger(Activity.class);
  private static final String FILE = AccountFiles.STATE + "activity";
  private static final int BYTES = 64 << 10;
  private static final int MOST_UNWRITTEN = 10_000;

  private record Unwritten(String account, Event event) {}

  private final PepServer server;
  private final boolean on;
  private final BlockingQueue<Unwritten> unwritten = new ArrayBlockingQueue<>(MOST_UNWRITTEN);
  private final AtomicLong leftOut = new AtomicLong();

  record Options(boolean on) {}

  @Inject
  Activity(PepServer server, Options options) {
    this.server = server;
    this.on = options.on();
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    return new FeatureModule<>(Activity.class, new Options(Setting.ACTIVITY.isOn(given)));
  }

  public boolean isOn() {
    return on;
  }

  /** Newest first. Another node's deliveries lag by some seconds. */
  public List<Event> recent(Account account) throws IOException {
    flush(account.address());
    List<Event> events = new ArrayList<>();
    List<String> lines = fileOf(account).read();
    for (int i = 0; i < lines.size(); i++) {
      String next = i + 1 < lines.size() ? lines.get(i + 1) : "";
      Event.parse(lines.get(i)).ifPresent(event -> events.add(event.followedBy(next)));
    }
    Collections.reverse(events);
    return events;
  }

  /** For a delivery that has been committed. */
  public void note(Delivery delivery) {
    if (on && !unwritten.offer(new Unwritten(delivery.owner(), Event.of(delivery)))) {
      leftOut.incrementAndGet();
    }
  }

  @Override
  public void start(Chores chores) {
    if (on) {
      chores.every(Duration.ofSeconds(5), "activity", this::flush);
    }
  }

  @Override
  public void stop() {
    flush();
  }

  @Override
  public synchronized void flush() {
    List<Unwritten> batch = new ArrayList<>();
    unwritten.drainTo(batch);
    write(batch);
  }

  private synchronized void flush(String account) {
    List<Unwritten> batch = new ArrayList<>();
    for (Iterator<Unwritten> all = unwritten.iterator(); all.hasNext(); ) {
      Unwritten each = all.next();
      if (each.account().equals(account)) {
        batch.add(each);
        all.remove();
      }
    }
    write(batch);
  }

  private void write(List<Unwritten> batch) {
    Map<String, List<String>> lines = new LinkedHashMap<>();
    for (Unwritten each : batch) {
      lines.computeIfAbsent(each.account(), none -> new ArrayList<>()).addAll(each.event().lines());
    }
    for (var account : lines.entrySet()) {
      try {
        fileOf(server.account(account.getKey())).add(account.getValue());
      } catch (IOException | RuntimeException e) {
        LOG.warn("cannot record the activity of {}: {}", account.getKey(), e.getMessage());
        if (!server.storeIsReachable()) {
          // Every other account would wait out the same time-out.
          break;
        }
      }
    }
    long missed = leftOut.getAndSet(0);
    if (missed > 0) {
      LOG.warn("{} deliveries came too fast to be recorded as activity", missed);
    }
  }

  private RecentLines fileOf(Account account) {
    return new RecentLines(server.filesOf(account), FILE, StateFormat.FIRST_VERSION, BYTES);
  }
}
