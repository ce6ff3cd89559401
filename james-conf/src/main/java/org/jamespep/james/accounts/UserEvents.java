package org.jamespep.james.accounts;

import com.google.inject.Injector;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.james.events.Event;
import org.apache.james.events.EventBus;
import org.apache.james.events.EventListener;
import org.apache.james.events.Registration;
import org.apache.james.mailbox.events.GenericGroup;
import org.apache.james.mailbox.events.MailboxEvents.MailboxDeletion;
import org.apache.james.mailbox.events.MailboxEvents.MailboxRenamed;
import org.apache.james.task.TaskManager;
import org.jamespep.Internal;
import org.jamespep.james.Bindings;
import org.jamespep.james.server.PepServer;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Follows James's deletion and renaming of users. James has no event for either, but both touch the
 * inbox.
 */
@Internal
public final class UserEvents implements EventListener.ReactiveEventListener {
  private static final Logger LOG = LoggerFactory.getLogger(UserEvents.class);
  private static final Duration WATCH_TIME = Duration.ofHours(1);
  private static final Duration WATCH_PAUSE = Duration.ofSeconds(1);

  private final PepServer server;
  private final Optional<TaskManager> tasks;

  /** Users who have lost their inbox and may be deleted next, each with the end of the watch. */
  private final Map<String, Instant> watched = new ConcurrentHashMap<>();

  private @Nullable Registration registration;

  private UserEvents(PepServer server, Optional<TaskManager> tasks) {
    this.server = server;
    this.tasks = tasks;
  }

  /** Empty in a James that has no mailboxes. */
  public static Optional<UserEvents> follow(Injector james, PepServer server) {
    Bindings bindings = new Bindings(james);
    return bindings
        .find(EventBus.class)
        .map(
            bus -> {
              UserEvents events = new UserEvents(server, bindings.find(TaskManager.class));
              events.registration = bus.register(events, new GenericGroup("pep-accounts"));
              server.chores().every(WATCH_PAUSE, "deleted-users", events::watch);
              return events;
            });
  }

  @Override
  public boolean isHandling(Event event) {
    if (event instanceof MailboxRenamed renamed) {
      return renamed.getMailboxPath().isInbox()
          && renamed.getNewPath().isInbox()
          && !renamed.getMailboxPath().getUser().equals(renamed.getNewPath().getUser());
    }
    return event instanceof MailboxDeletion deletion && deletion.getMailboxPath().isInbox();
  }

  /** After a failure James tries again, and in the end keeps the event among its dead letters. */
  @Override
  public Publisher<Void> reactiveEvent(Event event) {
    return isHandling(event)
        ? Mono.fromCallable(() -> handle(event)).subscribeOn(Schedulers.boundedElastic()).then()
        : Mono.empty();
  }

  private Event handle(Event event) throws IOException {
    if (event instanceof MailboxRenamed renamed) {
      renamed(
          renamed.getMailboxPath().getUser().asString(), renamed.getNewPath().getUser().asString());
    } else if (event instanceof MailboxDeletion deletion) {
      lostInbox(deletion.getMailboxPath().getUser().asString());
    }
    return event;
  }

  private void renamed(String from, String to) throws IOException {
    try {
      new Accounts(server).userRenamed(from, to);
    } catch (Accounts.Conflict e) {
      LOG.warn("the files of {} do not follow the user to {}: {}", from, to, e.getMessage());
    }
  }

  /** Users can delete their own inbox, and an operator can empty a mailbox, so that is no proof. */
  private void lostInbox(String login) throws IOException {
    if (!server.host().hasUser(login) || isDeletingUserData()) {
      new Accounts(server).userDeleted(login);
    } else {
      watched.put(login, server.clock().instant().plus(WATCH_TIME));
    }
  }

  /** James 3.9's task deletes a user's data and leaves the user. */
  private boolean isDeletingUserData() {
    return tasks.stream()
        .flatMap(manager -> manager.list(TaskManager.Status.IN_PROGRESS).stream())
        .anyMatch(task -> task.getType().asString().startsWith("DeleteUser"));
  }

  private void watch() throws IOException {
    watched.values().removeIf(server.clock().instant()::isAfter);
    for (String login : List.copyOf(watched.keySet())) {
      if (!server.host().hasUser(login) && watched.remove(login) != null) {
        new Accounts(server).userDeleted(login);
      }
    }
  }

  public void close() {
    if (registration != null) {
      Mono.from(registration.unregister()).subscribe();
    }
  }
}
