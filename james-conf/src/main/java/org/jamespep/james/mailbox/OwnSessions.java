package org.jamespep.james.mailbox;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.exception.OverQuotaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * PEP's sessions on one user's mailbox. Each lasts for one call, since on JPA a session keeps all
 * that it has read.
 */
record OwnSessions(MailboxManager mailboxes, Username user) {
  /** James draws its own ids at random, and puts the id into every event. This one spells PEP. */
  static final MailboxSession.SessionId ID = MailboxSession.SessionId.of(0x50_45_50L);

  private static final Logger LOG = LoggerFactory.getLogger(OwnSessions.class);

  @FunctionalInterface
  interface Work<T> {
    T in(MailboxSession session) throws MailboxException, IOException;
  }

  /** The task completes "James cannot", in a failure that the user may see. */
  <T> T call(String task, Work<T> work) throws IOException {
    MailboxSession usual = mailboxes.createSystemSession(user);
    MailboxSession session =
        new MailboxSession(
            ID, user, Optional.empty(), List.of(), usual.getPathDelimiter(), usual.getType());
    try {
      return work.in(session);
    } catch (MailboxException | RuntimeException e) {
      if (e instanceof OverQuotaException || e.getCause() instanceof OverQuotaException) {
        throw new IOException("the mailbox is full", e);
      }
      LOG.warn("James cannot {} of {}", task, user.asString(), e);
      throw new IOException("James cannot " + task, e);
    } finally {
      mailboxes.endProcessingRequest(session);
    }
  }
}
