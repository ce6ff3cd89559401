package org.jamespep.james.web;

import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The threads that answer requests. One that overruns its time is interrupted, which closes its
 * connection; the JDK's own time limits are system properties, and so are not ours to set.
 */
final class Workers implements Executor, AutoCloseable {
  private static final int MOST_WAITING = 256;
  private static final ThreadLocal<Future<?>> ALARM = new ThreadLocal<>();

  private final ThreadPoolExecutor pool;
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, Workers::daemon);
  private final Duration requestTime;

  Workers(int threads, Duration requestTime) {
    this.requestTime = requestTime;
    this.pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MOST_WAITING),
            Workers::daemon);
    timer.setRemoveOnCancelPolicy(true);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "pep-web");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void execute(Runnable exchange) {
    pool.execute(
        () -> {
          allow(requestTime);
          try {
            exchange.run();
          } finally {
            disarm();
          }
        });
  }

  /** Gives the calling worker this long from now. */
  void allow(Duration time) {
    disarm();
    Thread worker = Thread.currentThread();
    ALARM.set(timer.schedule(worker::interrupt, time.toMillis(), TimeUnit.MILLISECONDS));
  }

  private static void disarm() {
    Future<?> alarm = ALARM.get();
    if (alarm != null) {
      alarm.cancel(false);
      ALARM.remove();
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
    timer.shutdownNow();
  }
}
