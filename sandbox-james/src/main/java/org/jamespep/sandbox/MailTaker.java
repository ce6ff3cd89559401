package org.jamespep.sandbox;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.FetchGroup;
import org.apache.james.mailbox.model.MailboxPath;
import org.apache.james.mailbox.model.MessageRange;
import org.apache.james.mailbox.model.MessageResult;

/**
 * Moves a folder's messages out to files. It is for measuring memory: James 3.8.1 keeps something
 * of every IMAP session, and the messages of a deleted mailbox.
 */
final class MailTaker {
  private final MailboxManager mailboxes;

  @Inject
  MailTaker(MailboxManager mailboxes) {
    this.mailboxes = mailboxes;
  }

  /** Into a directory that is named as the mail folder. */
  void take(String user, Path directory) throws MailboxException, IOException {
    Username owner = Username.of(user);
    MailboxSession session = mailboxes.createSystemSession(owner);
    MessageManager folder =
        mailboxes.getMailbox(
            MailboxPath.forUser(owner, String.valueOf(directory.getFileName())), session);
    List<MessageUid> taken = new ArrayList<>();
    var messages = folder.getMessages(MessageRange.all(), FetchGroup.FULL_CONTENT, session);
    while (messages.hasNext()) {
      MessageResult message = messages.next();
      try (InputStream in = message.getFullContent().getInputStream()) {
        Files.copy(in, directory.resolve(message.getUid().asLong() + ".eml"));
      }
      taken.add(message.getUid());
    }
    folder.delete(taken, session);
    mailboxes.endProcessingRequest(session);
  }
}
