package org.jamespep.james.mailbox;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import javax.mail.Folder;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.events.MailboxEvents.MailboxEvent;
import org.apache.james.mailbox.model.search.MailboxQuery;
import org.jamespep.Internal;
import org.jamespep.james.server.Mailstore;

/** James's mailboxes. */
@Internal
public final class JamesMailstore implements Mailstore {
  private final MailboxManager mailboxes;

  public JamesMailstore(MailboxManager mailboxes) {
    this.mailboxes = mailboxes;
  }

  /** Whether PEP has made this change, on any node. */
  public static boolean isOwn(MailboxEvent event) {
    return OwnSessions.ID.equals(event.getSessionId());
  }

  @Override
  public List<Folder> folders(String login) throws IOException {
    OwnSessions sessions = new OwnSessions(mailboxes, Username.of(login));
    return sessions.call(
        "list the folders",
        session ->
            mailboxes
                .search(
                    MailboxQuery.privateMailboxesBuilder(session).matchesAllMailboxNames().build(),
                    MailboxManager.MailboxSearchFetchType.Minimal,
                    session)
                .toStream()
                .<Folder>map(
                    found ->
                        new MailboxFolder(
                            sessions,
                            found.getId(),
                            found.getPath().getName().replace(session.getPathDelimiter(), '/')))
                .sorted(Comparator.comparing(Folder::name))
                .toList());
  }
}
