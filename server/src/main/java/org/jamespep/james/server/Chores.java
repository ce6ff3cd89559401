package org.jamespep.james.server;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Background work, off the threads that deliver mail. */
public final class Chores implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Chores.class);

  /** Work that is tried again at its next turn if it fails. */
  @FunctionalInterface
  public interface Chore {
    void run() throws IOException;
  }

  private final List<ScheduledExecutorService> threads = new CopyOnWriteArrayList<>();

  /**
   * Repeats a chore on a thread of its own, so that one that hangs holds up no other.
   *
   * @return a way to give it an extra turn at once
   */
  @SuppressWarnings("FutureReturnValueIgnored") // A turn catches its own faults.
  public Runnable every(Duration pause, String name, Chore chore) {
    ScheduledExecutorService thread =
        Executors.newSingleThreadScheduledExecutor(
            work -> {
              Thread daemon = new Thread(work, "pep-" + name);
              daemon.setDaemon(true);
              return daemon;
            });
    threads.add(thread);
    AtomicBoolean waiting = new AtomicBoolean();
    Runnable turn =
        () -> {
          waiting.set(false);
          try {
            chore.run();
          } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
            LOG.error("{} failed, and will be tried again", name, e);
          }
        };
    thread.scheduleWithFixedDelay(turn, pause.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
    return () -> {
      if (!thread.isShutdown() && waiting.compareAndSet(false, true)) {
        thread.execute(turn);
      }
    };
  }

  @Override
  public void close() {
    threads.forEach(ExecutorService::shutdownNow);
  }
}
