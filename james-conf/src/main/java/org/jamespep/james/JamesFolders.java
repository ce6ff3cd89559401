package org.jamespep.james;

import java.io.IOException;
import java.util.List;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.exception.MailboxExistsException;
import org.apache.james.mailbox.model.MailboxPath;
import org.apache.james.mailbox.model.search.MailboxQuery;
import org.apache.james.user.api.UsersRepository;
import org.apache.james.user.api.UsersRepositoryException;
import org.jamespep.mailets.delivery.MailFolders;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;

/** Makes sure of a folder before James's {@code LocalDelivery} is told to use it. */
record JamesFolders(MailboxManager mailboxes, UsersRepository users) implements MailFolders {
  private static final Logger LOG = LoggerFactory.getLogger(JamesFolders.class);

  @Override
  public String open(String login, String name) throws IOException {
    if (name.equals(INBOX)) {
      return name;
    }
    try {
      Username user = Username.of(login);
      MailboxSession session = mailboxes.createSystemSession(user);
      try {
        // A mailet that stands by itself may act on an alias, or on mail for another server.
        return exists(name, session) || !users.contains(user) ? name : findOrMake(name, session);
      } finally {
        mailboxes.endProcessingRequest(session);
      }
    } catch (MailboxException | UsersRepositoryException | RuntimeException e) {
      LOG.warn("James cannot open the folder \"{}\" of {}", name, login, e);
      throw new IOException("James cannot open the folder \"" + name + "\"", e);
    }
  }

  private String findOrMake(String name, MailboxSession session) throws MailboxException {
    MailboxPath path = MailboxPath.forUser(session.getUser(), asSpeltSoFar(name, session));
    if (!exists(path.getName(), session)) {
      try {
        mailboxes.createMailbox(path, MailboxManager.CreateOption.CREATE_SUBSCRIPTION, session);
      } catch (MailboxExistsException ignored) {
        // Another delivery has just made it.
      }
      // James may have made it under some other name.
      mailboxes.getMailbox(path, session);
    }
    return path.getName();
  }

  /** The name, with as many of its first levels as exist spelt as they are in the mailbox. */
  private String asSpeltSoFar(String name, MailboxSession session) {
    String wanted = pathOf(name, session).getName();
    String longest = "";
    for (String folder : namesOfFolders(session)) {
      int length = folder.length();
      boolean leads =
          wanted.regionMatches(true, 0, folder, 0, length)
              && (wanted.length() == length || wanted.charAt(length) == session.getPathDelimiter());
      if (leads
          && (length > longest.length()
              || (length == longest.length() && wanted.startsWith(folder)))) {
        longest = folder;
      }
    }
    return longest + wanted.substring(longest.length());
  }

  private List<String> namesOfFolders(MailboxSession session) {
    return mailboxes
        .search(
            MailboxQuery.privateMailboxesBuilder(session).matchesAllMailboxNames().build(),
            MailboxManager.MailboxSearchFetchType.Minimal,
            session)
        .map(folder -> folder.getPath().getName())
        .sort()
        .toStream()
        .toList();
  }

  private boolean exists(String name, MailboxSession session) throws MailboxException {
    return Mono.from(mailboxes.mailboxExists(pathOf(name, session), session))
        .blockOptional()
        .orElse(false);
  }

  private static MailboxPath pathOf(String name, MailboxSession session) {
    return MailboxPath.forUser(session.getUser(), name.replace('/', session.getPathDelimiter()));
  }
}
