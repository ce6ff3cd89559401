package org.jamespep.james.daily;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jamespep.james.accounts.Accounts;
import org.jamespep.james.server.PepServer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One node's way through a day's accounts. Two threads work at a time, so as to leave room for
 * deliveries. One that is held up by a large mailbox no longer counts, and another starts.
 */
final class Sweep {
  private static final Logger LOG = LoggerFactory.getLogger(Sweep.class);

  static final Duration SLOW = Duration.ofMinutes(1);
  static final Duration AFTER_FAILURE = Duration.ofMinutes(30);
  private static final int BRISK_THREADS = 2;
  private static final int MAX_THREADS = 8;
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(5);

  private record Visit(String address, LocalDate day, Instant notBefore) {}

  private final PepServer server;
  private final DailyRun run;
  private final Queue<Visit> visits =
      new PriorityQueue<>(Comparator.comparing(Visit::notBefore).thenComparing(Visit::address));
  private final List<Worker> workers = new CopyOnWriteArrayList<>();
  private LocalDate day = LocalDate.MIN;
  private boolean isStopped;

  Sweep(PepServer server, DailyRun run) {
    this.server = server;
    this.run = run;
  }

  /** Accounts that an earlier day has not come to go first. */
  synchronized void begin(LocalDate today, List<String> addresses) {
    Set<String> passedOver = visits.stream().map(Visit::address).collect(Collectors.toSet());
    day = today;
    visits.clear();
    for (String address : addresses) {
      visits.add(
          new Visit(address, today, passedOver.contains(address) ? Instant.MIN : Instant.EPOCH));
    }
  }

  /** Keeps the turns that this node holds, and starts the threads that are lacking. */
  void advance() {
    workers.forEach(Worker::renew);
    synchronized (this) {
      while (hasDueVisit() && briskWorkers() < BRISK_THREADS && workers.size() < MAX_THREADS) {
        Worker worker = new Worker();
        workers.add(worker);
        worker.thread.start();
      }
    }
  }

  synchronized boolean isOver() {
    return visits.isEmpty() && !isBusy();
  }

  boolean isBusy() {
    return !workers.isEmpty();
  }

  /** Waits a moment for the turns to be given back. No thread is interrupted inside James. */
  void stop() {
    synchronized (this) {
      isStopped = true;
    }
    long deadline = System.nanoTime() + STOP_PATIENCE.toNanos();
    try {
      for (Worker worker : workers) {
        TimeUnit.NANOSECONDS.timedJoin(worker.thread, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean hasDueVisit() {
    return !isStopped && !visits.isEmpty() && !visits.element().notBefore().isAfter(now());
  }

  private long briskWorkers() {
    Instant slowSince = now().minus(SLOW);
    return workers.stream().filter(worker -> worker.since.isAfter(slowSince)).count();
  }

  private synchronized Optional<Visit> nextFor(Worker worker) {
    worker.since = now();
    if (hasDueVisit() && briskWorkers() <= BRISK_THREADS) {
      return Optional.of(visits.remove());
    }
    workers.remove(worker);
    return Optional.empty();
  }

  private synchronized void comeBack(Visit visit, Duration pause) {
    if (visit.day().equals(day)) {
      visits.add(new Visit(visit.address(), day, now().plus(pause)));
    }
  }

  private Instant now() {
    return server.clock().instant();
  }

  private final class Worker {
    private final Thread thread = new Thread(this::work, "pep-daily-run");
    private Instant since = now();
    private volatile Optional<Turn> turn = Optional.empty();

    Worker() {
      thread.setDaemon(true);
    }

    private void work() {
      for (Optional<Visit> next = nextFor(this); next.isPresent(); next = nextFor(this)) {
        Visit visit = next.get();
        try {
          visit(visit).ifPresent(pause -> comeBack(visit, pause));
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
          LOG.error("the daily rules of {} failed, and will be tried again", visit.address(), e);
          comeBack(visit, AFTER_FAILURE);
        } finally {
          turn = Optional.empty();
        }
      }
    }

    /** Returns when to come back, unless the account has had its turn. */
    private Optional<Duration> visit(Visit visit) throws IOException {
      if (!new Accounts(server).isActive(visit.address())) {
        return Optional.empty();
      }
      // These files have no cap, so that a full account does not keep the day open.
      Turn own = new Turn(server.store().filesOf(visit.address()), visit.day(), server.clock());
      Turn.Answer answer = own.take();
      if (answer != Turn.Answer.TAKEN) {
        return answer == Turn.Answer.LATER ? Optional.of(Turn.LEASE) : Optional.empty();
      }
      turn = Optional.of(own);
      DailyRun.End end = run.carryOut(server.account(visit.address()));
      if (end == DailyRun.End.DONE) {
        own.finish();
        return Optional.empty();
      }
      boolean hasFailed = end == DailyRun.End.FAILED;
      Duration pause = hasFailed ? AFTER_FAILURE : Turn.LEASE;
      own.giveBack(pause, hasFailed);
      return Optional.of(pause);
    }

    void renew() {
      try {
        Optional<Turn> own = turn;
        if (own.isPresent()) {
          own.get().renew();
        }
      } catch (IOException e) {
        LOG.warn("cannot show that a daily run goes on: {}", e.getMessage());
      }
    }
  }
}
