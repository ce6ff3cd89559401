package org.jamespep.james.turns;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.inject.Inject;
import org.apache.james.core.MailAddress;
import org.jamespep.Internal;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.server.Host;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jspecify.annotations.Nullable;

/**
 * Gives each account a few turns at delivery, so that it holds no more threads than that, whatever
 * makes it slow. Mail that gets no turn is to wait on a queue, where it needs no thread.
 */
@Internal
public final class Turns implements Feature {
  /** A delivery that takes longer is slow, and no thread waits longer for a turn. */
  private static final Duration PATIENCE = Duration.ofMillis(400);

  private static final Duration SLOW_MEMORY = Duration.ofHours(1);
  private static final int MAX_SLOW_ACCOUNTS = 10_000;

  private final Host host;
  private final int each;
  private final long patience;

  /** Only accounts that have a turn taken. */
  private final Map<String, Line> lines = new HashMap<>();

  private final Cache<String, Boolean> lastWasSlow =
      CacheBuilder.newBuilder()
          .maximumSize(MAX_SLOW_ACCOUNTS)
          .expireAfterWrite(SLOW_MEMORY)
          .build();
  private final ThreadLocal<Boolean> inTurn = ThreadLocal.withInitial(() -> false);

  record Options(int each, Duration patience) {}

  private static final class Line {
    final List<Turn> taken = new ArrayList<>();
    final Deque<CompletableFuture<Turn>> waiting = new ArrayDeque<>();

    /** When the last free turn went. Passing a turn on does not free it. */
    long fullSince;
  }

  /** Leave for one delivery. It ends only by being run. */
  public final class Turn {
    private final String account;
    private final Line line;
    private volatile OptionalLong began = OptionalLong.empty();

    private Turn(String account, Line line) {
      this.account = account;
      this.line = line;
    }

    public void run(Runnable delivery) {
      began = OptionalLong.of(System.nanoTime());
      inTurn.set(true);
      try {
        delivery.run();
      } finally {
        inTurn.remove();
        end(this);
      }
    }

    /** Whether its account's last delivery was slow, or one that is under way is. */
    public boolean mayBeSlow() {
      return isSlow(account);
    }

    private boolean isOverdue() {
      return began.isPresent() && System.nanoTime() - began.getAsLong() > patience;
    }
  }

  @Inject
  Turns(Host host, Options options) {
    this.host = host;
    this.each = options.each();
    this.patience = options.patience().toNanos();
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    return new FeatureModule<>(
        Turns.class, new Options(Setting.DELIVERIES_AT_ONCE.number(given, 1, 1000), PATIENCE));
  }

  /**
   * Runs a delivery on this thread, unless its account is slow or has had no free turn for too
   * long. So a burst of quick mail waits here for a moment, and a backlog does not.
   *
   * @return whether it ran
   */
  public boolean tryRun(MailAddress recipient, Runnable delivery) {
    if (inTurn.get()) {
      delivery.run();
      return true;
    }
    Optional<Turn> turn = awaitBriefly(accountOf(recipient));
    turn.ifPresent(given -> given.run(delivery));
    return turn.isPresent();
  }

  private Optional<Turn> awaitBriefly(String account) {
    CompletableFuture<Turn> asked;
    long left;
    synchronized (this) {
      if (isSlow(account)) {
        return Optional.empty();
      }
      Line line = lineOf(account);
      asked = join(account, line);
      left = line.fullSince + patience - System.nanoTime();
    }
    try {
      return Optional.of(asked.get(left, TimeUnit.NANOSECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return giveUp(asked);
    } catch (ExecutionException | TimeoutException e) {
      return giveUp(asked);
    }
  }

  /** The turn may have come at the last moment. */
  private static Optional<Turn> giveUp(CompletableFuture<Turn> asked) {
    return asked.cancel(false) ? Optional.empty() : Optional.of(asked.join());
  }

  /**
   * Joins the account's line without a thread. A future that is cancelled or timed out leaves it.
   * It is completed under a lock, so the turn must be run on another thread.
   *
   * @return empty if there is no free turn and {@code longest} or more are waiting
   */
  public Optional<CompletableFuture<Turn>> ask(MailAddress recipient, int longest) {
    String account = accountOf(recipient);
    synchronized (this) {
      Line line = lineOf(account);
      return line.taken.size() == each && line.waiting.size() >= longest
          ? Optional.empty()
          : Optional.of(join(account, line));
    }
  }

  private Line lineOf(String account) {
    return lines.computeIfAbsent(account, first -> new Line());
  }

  private CompletableFuture<Turn> join(String account, Line line) {
    CompletableFuture<Turn> asked = new CompletableFuture<>();
    if (line.taken.size() < each) {
      line.fullSince = System.nanoTime();
      give(new Turn(account, line), asked);
    } else {
      line.waiting.add(asked);
      var unused = asked.exceptionally(gaveUp -> leave(line));
    }
    return asked;
  }

  private synchronized @Nullable Turn leave(Line line) {
    line.waiting.removeIf(Future::isDone);
    return null;
  }

  private static void give(Turn turn, CompletableFuture<Turn> asked) {
    if (asked.complete(turn)) {
      turn.line.taken.add(turn);
    }
  }

  private synchronized void end(Turn turn) {
    if (turn.isOverdue()) {
      lastWasSlow.put(turn.account, true);
    } else {
      lastWasSlow.invalidate(turn.account);
    }
    Line line = turn.line;
    line.taken.remove(turn);
    while (line.taken.size() < each && !line.waiting.isEmpty()) {
      give(new Turn(turn.account, line), line.waiting.remove());
    }
    if (line.taken.isEmpty()) {
      lines.remove(turn.account);
    }
  }

  private synchronized boolean isSlow(String account) {
    Line line = lines.get(account);
    return lastWasSlow.getIfPresent(account) != null
        || (line != null && line.taken.stream().anyMatch(Turn::isOverdue));
  }

  /** By login, so that a user's other domains and sub-addresses bring no more turns. */
  private String accountOf(MailAddress recipient) {
    String address = recipient.asString().toLowerCase(Locale.ROOT);
    try {
      return host.login(address);
    } catch (RuntimeException unknown) {
      return address;
    }
  }
}
