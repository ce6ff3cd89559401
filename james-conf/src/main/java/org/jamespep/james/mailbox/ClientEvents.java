package org.jamespep.james.mailbox;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.mail.Flags;
import org.apache.james.events.Event;
import org.apache.james.events.EventBus;
import org.apache.james.events.EventListener;
import org.apache.james.events.Registration;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.events.GenericGroup;
import org.apache.james.mailbox.events.MailboxEvents.Added;
import org.apache.james.mailbox.events.MailboxEvents.Expunged;
import org.apache.james.mailbox.events.MailboxEvents.FlagsUpdated;
import org.apache.james.mailbox.events.MailboxEvents.MailboxEvent;
import org.apache.james.mailbox.model.MessageMetaData;
import org.apache.james.mailbox.model.UpdatedFlags;
import org.jamespep.Internal;
import org.jamespep.james.learning.Change;
import org.jamespep.james.learning.Learning;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

/**
 * Tells {@link Learning} what users do to the mail in their own folders. James may run this inside
 * the client's command, so it reads no more than the event.
 */
@Internal
public final class ClientEvents implements EventListener.ReactiveEventListener {
  private final EventBus bus;
  private final Learning learning;
  private @Nullable Registration registration;

  public ClientEvents(EventBus bus, Learning learning) {
    this.bus = bus;
    this.learning = learning;
  }

  public void follow() {
    if (learning.isOn()) {
      registration = bus.register(this, new GenericGroup("pep-learning"));
    }
  }

  @Override
  public boolean isHandling(Event event) {
    boolean mayBeStepOfMove =
        (event instanceof Added added && !added.isDelivery())
            || event instanceof Expunged
            || (event instanceof FlagsUpdated updated
                && updated.getUpdatedFlags().stream().anyMatch(ClientEvents::changesDeleted));
    return mayBeStepOfMove && isByOwner((MailboxEvent) event);
  }

  private static boolean changesDeleted(UpdatedFlags update) {
    return update.isChanged(Flags.Flag.DELETED);
  }

  /** Somebody with whom a folder is shared has no say in whom its owner knows. */
  private static boolean isByOwner(MailboxEvent event) {
    return event.getUsername().equals(event.getMailboxPath().getUser())
        && !JamesMailstore.isOwn(event);
  }

  @Override
  public Publisher<Void> reactiveEvent(Event event) {
    return isHandling(event)
        ? Mono.fromRunnable(
            () -> learning.note(event.getUsername().asString(), changesIn((MailboxEvent) event)))
        : Mono.empty();
  }

  private static List<Change> changesIn(MailboxEvent event) {
    String id = event.getMailboxId().serialize();
    String name = event.getMailboxPath().getName();
    if (event instanceof Added added) {
      Change.Kind kind =
          added.getAdded().size() == 1 ? Change.Kind.ADDED : Change.Kind.ADDED_IN_BULK;
      return changes(kind, id, name, added.getAdded());
    }
    if (event instanceof Expunged expunged) {
      return changes(Change.Kind.EXPUNGED, id, name, expunged.getExpunged());
    }
    return ((FlagsUpdated) event)
        .getUpdatedFlags().stream()
            .filter(ClientEvents::changesDeleted)
            .map(
                update ->
                    new Change(
                        update.isModifiedToSet(Flags.Flag.DELETED)
                            ? Change.Kind.MARKED_DELETED
                            : Change.Kind.UNDELETED,
                        new Change.Spot(id, update.getUid().asLong()),
                        name,
                        Optional.empty()))
            .toList();
  }

  private static List<Change> changes(
      Change.Kind kind, String id, String name, Map<MessageUid, MessageMetaData> messages) {
    return messages.values().stream()
        .map(
            message ->
                new Change(
                    kind,
                    new Change.Spot(id, message.getUid().asLong()),
                    name,
                    Optional.of(
                        new Change.Stamp(
                            message.getSize(),
                            message.getInternalDate().toInstant().toEpochMilli()))))
        .toList();
  }

  public void close() {
    if (registration != null) {
      Mono.from(registration.unregister()).subscribe();
    }
  }
}
