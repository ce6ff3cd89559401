package org.jamespep.james.accounts;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import javax.inject.Inject;
import javax.inject.Singleton;
import org.jamespep.Internal;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.PepServer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes accounts follow James's users. A change that fails is tried again until James stops. */
@Singleton
@Internal
public final class UserChanges {
  private static final Logger LOG = LoggerFactory.getLogger(UserChanges.class);
  private static final Duration WATCH_TIME = Duration.ofHours(1);
  private static final Duration PAUSE = Duration.ofSeconds(1);

  private record Change(String description, Chores.Chore work) {}

  private final PepServer server;
  private final Accounts accounts;
  private final Deque<Change> failed = new ArrayDeque<>();

  /** Users who have lost their mail and may be deleted next, each with the end of the watch. */
  private final Map<String, Instant> watched = new ConcurrentHashMap<>();

  @Inject
  UserChanges(PepServer server) {
    this.server = server;
    this.accounts = new Accounts(server);
    server.chores().every(PAUSE, "user-changes", this::catchUp);
  }

  public void deleted(String login) {
    apply(new Change("the deletion of " + login, () -> accounts.userDeleted(login)));
  }

  public void renamed(String from, String to) {
    apply(
        new Change("the renaming of " + from + " to " + to, () -> accounts.userRenamed(from, to)));
  }

  /** Users can delete their own inbox, and an operator can empty a mailbox, so that is no proof. */
  public void lostTheirMail(String login) throws IOException {
    watched.put(login, server.clock().instant().plus(WATCH_TIME));
    noticeIfGone(login);
  }

  private void noticeIfGone(String login) throws IOException {
    if (!server.host().hasUser(login) && watched.remove(login) != null) {
      deleted(login);
    }
  }

  private synchronized void apply(Change change) {
    tryFailedOnes();
    attempt(change)
        .ifPresent(
            fault -> {
              LOG.error("the account cannot follow {} yet: {}", change.description(), fault);
              failed.add(change);
            });
  }

  private void catchUp() throws IOException {
    tryFailedOnes();
    watched.values().removeIf(server.clock().instant()::isAfter);
    for (String login : List.copyOf(watched.keySet())) {
      noticeIfGone(login);
    }
  }

  private synchronized void tryFailedOnes() {
    failed.removeIf(change -> server.storeIsReachable() && attempt(change).isEmpty());
  }

  /** Returns the fault, if there is one that may pass. */
  private static Optional<String> attempt(Change change) {
    try {
      change.work().run();
    } catch (Accounts.Conflict e) {
      LOG.warn("the account does not follow {}: {}", change.description(), e.getMessage());
    } catch (IOException | RuntimeException e) {
      return Optional.of(e.toString());
    }
    return Optional.empty();
  }
}
