package org.jamespep.james.ownfilters;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.exception.MailboxNotFoundException;
import org.apache.james.mailbox.model.MailboxId;
import org.jamespep.Internal;
import org.jamespep.compiler.importing.jmap.JmapFilter;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

/**
 * Fetches a user's JMAP filters. It goes by reflection, since a James may have no JMAP classes at
 * all, and their methods differ between versions.
 *
 * @param management James's {@code FilteringManagement}
 */
@Internal
public record JmapRules(Object management, MailboxManager mailboxes, MailboxId.Factory ids) {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  public static Optional<Class<?>> managementType() {
    try {
      return Optional.of(Class.forName("org.apache.james.jmap.api.filtering.FilteringManagement"));
    } catch (ClassNotFoundException noJmap) {
      return Optional.empty();
    }
  }

  List<JmapFilter> of(Username user) throws IOException {
    try {
      Object answer =
          managementType()
              .orElseThrow()
              .getMethod("listRulesForUser", Username.class)
              .invoke(management, user);
      Object rules = Mono.from((Publisher<?>) answer).blockOptional(PATIENCE).orElseThrow();
      return new RuleReader(id -> folder(user, id)).filters(rules);
    } catch (ReflectiveOperationException | RuntimeException e) {
      throw new IOException("James's JMAP filters cannot be read", e);
    }
  }

  private Optional<String> folder(Username user, String id) throws IOException {
    MailboxSession session = mailboxes.createSystemSession(user);
    try {
      return Optional.of(
          mailboxes.getMailbox(ids.fromString(id), session).getMailboxPath().getName());
    } catch (MailboxNotFoundException | IllegalArgumentException e) {
      return Optional.empty();
    } catch (MailboxException e) {
      throw new IOException("James cannot name the folder of a JMAP filter", e);
    } finally {
      mailboxes.endProcessingRequest(session);
    }
  }
}
