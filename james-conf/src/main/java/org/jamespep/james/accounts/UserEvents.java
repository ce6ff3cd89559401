package org.jamespep.james.accounts;

import java.io.IOException;
import java.util.Optional;
import org.apache.james.core.Username;
import org.apache.james.events.Event;
import org.apache.james.events.EventBus;
import org.apache.james.events.EventListener;
import org.apache.james.events.Registration;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.events.GenericGroup;
import org.apache.james.mailbox.events.MailboxEvents.MailboxDeletion;
import org.apache.james.mailbox.events.MailboxEvents.MailboxRenamed;
import org.apache.james.mailbox.model.MailboxPath;
import org.apache.james.mailbox.model.search.MailboxQuery;
import org.apache.james.task.TaskManager;
import org.jamespep.Internal;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Hears of James's deletion and renaming of users. James has no event for either, but both touch
 * the user's folders.
 */
@Internal
public final class UserEvents implements EventListener.ReactiveEventListener {
  private final EventBus bus;
  private final MailboxManager mailboxes;
  private final Optional<TaskManager> tasks;
  private final UserChanges changes;
  private @Nullable Registration registration;

  public UserEvents(
      EventBus bus, MailboxManager mailboxes, Optional<TaskManager> tasks, UserChanges changes) {
    this.bus = bus;
    this.mailboxes = mailboxes;
    this.tasks = tasks;
    this.changes = changes;
  }

  public void follow() {
    registration = bus.register(this, new GenericGroup("pep-accounts"));
  }

  @Override
  public boolean isHandling(Event event) {
    return event instanceof MailboxDeletion
        || (event instanceof MailboxRenamed renamed
            && !renamed.getMailboxPath().getUser().equals(renamed.getNewPath().getUser()));
  }

  @Override
  public Publisher<Void> reactiveEvent(Event event) {
    return isHandling(event)
        ? Mono.fromCallable(() -> handle(event)).subscribeOn(Schedulers.boundedElastic()).then()
        : Mono.empty();
  }

  private Event handle(Event event) throws IOException {
    if (event instanceof MailboxRenamed renamed) {
      renamed(renamed.getMailboxPath(), renamed.getNewPath());
    } else if (event instanceof MailboxDeletion deletion) {
      deleted(deletion.getMailboxPath());
    }
    return event;
  }

  /** A user who moves a shared folder must not get its owner's rules with it. */
  private void renamed(MailboxPath from, MailboxPath to) {
    if ((from.isInbox() && to.isInbox())
        || (from.getName().equals(to.getName()) && isRunning("UsernameChange"))) {
      changes.renamed(from.getUser().asString(), to.getUser().asString());
    }
  }

  private void deleted(MailboxPath folder) throws IOException {
    if (folder.isInbox() || hasNoFolders(folder.getUser())) {
      // James 3.9's task deletes a user's data and leaves the user.
      if (isRunning("DeleteUser")) {
        changes.deleted(folder.getUser().asString());
      } else {
        changes.lostTheirMail(folder.getUser().asString());
      }
    }
  }

  private boolean hasNoFolders(Username user) {
    MailboxSession session = mailboxes.createSystemSession(user);
    try {
      MailboxQuery all =
          MailboxQuery.privateMailboxesBuilder(session).matchesAllMailboxNames().build();
      return mailboxes
          .search(all, MailboxManager.MailboxSearchFetchType.Minimal, session)
          .next()
          .blockOptional()
          .isEmpty();
    } finally {
      mailboxes.endProcessingRequest(session);
    }
  }

  private boolean isRunning(String taskType) {
    return tasks.stream()
        .flatMap(manager -> manager.list(TaskManager.Status.IN_PROGRESS).stream())
        .anyMatch(task -> task.getType().asString().startsWith(taskType));
  }

  public void close() {
    if (registration != null) {
      Mono.from(registration.unregister()).subscribe();
    }
  }
}
