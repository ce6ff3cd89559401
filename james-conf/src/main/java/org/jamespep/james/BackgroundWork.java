package org.jamespep.james;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import javax.inject.Inject;
import javax.inject.Provider;
import javax.inject.Singleton;
import org.jamespep.james.accounts.UserEvents;
import org.jamespep.james.mailbox.ClientEvents;
import org.jamespep.james.resume.ResumeQueue;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.turns.Turns;

/** Starts and stops what PEP does in James apart from deliveries. */
@Singleton
final class BackgroundWork {
  private static final Duration START_POLL = Duration.ofMillis(20);

  private final BooleanSupplier jamesHasStarted;
  private final Optional<ResumeQueue> queue;
  private final Provider<Optional<UserEvents>> userEvents;
  private final Provider<Optional<ClientEvents>> clientEvents;
  private final Meters meters;
  private Optional<UserEvents> following = Optional.empty();
  private Optional<ClientEvents> learning = Optional.empty();
  private volatile boolean stopped;

  @Inject
  BackgroundWork(
      BooleanSupplier jamesHasStarted,
      Optional<ResumeQueue> queue,
      Provider<Optional<UserEvents>> userEvents,
      Provider<Optional<ClientEvents>> clientEvents,
      Meters meters) {
    this.jamesHasStarted = jamesHasStarted;
    this.queue = queue;
    this.userEvents = userEvents;
    this.clientEvents = clientEvents;
    this.meters = meters;
  }

  /** Mailets are set up before James has all its processors, and before its event bus runs. */
  void start(PepServer server) throws IOException {
    server.start();
    meters.watch(server.cache());
    Thread waiter =
        new Thread(
            () -> {
              while (!jamesHasStarted.getAsBoolean() && !stopped) {
                LockSupport.parkNanos(START_POLL.toNanos());
              }
              joinJames(server.injector().getInstance(Turns.class));
            },
            "pep-start");
    waiter.setDaemon(true);
    waiter.start();
  }

  private synchronized void joinJames(Turns turns) {
    if (!stopped) {
      queue.ifPresent(found -> found.start(turns));
      following = userEvents.get();
      following.ifPresent(UserEvents::follow);
      learning = clientEvents.get();
      learning.ifPresent(ClientEvents::follow);
    }
  }

  synchronized void stop() {
    stopped = true;
    following.ifPresent(UserEvents::close);
    learning.ifPresent(ClientEvents::close);
    queue.ifPresent(ResumeQueue::close);
  }
}
