package org.jamespep.james.mailbox;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.FetchGroup;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.mailbox.model.MessageRange;
import org.apache.james.mailbox.model.MessageResult;
import org.apache.james.mailbox.model.MessageResultIterator;
import org.jamespep.james.server.Mailstore;
import org.jamespep.james.server.Mailstore.Message;
import org.jamespep.james.server.Mailstore.Uids;
import org.jamespep.mailets.delivery.ImapFlags;

/** One of James's mailboxes. It goes by UIDs alone, since JPA has no message ids. */
record MailboxFolder(OwnSessions sessions, MailboxId mailboxId, String name)
    implements Mailstore.Folder {
  @FunctionalInterface
  private interface Work<T> {
    T on(MessageManager folder, MailboxSession session) throws MailboxException, IOException;
  }

  @Override
  public String id() {
    return mailboxId.serialize();
  }

  @Override
  public long lastUid() throws IOException {
    return call(
        "read",
        (folder, session) ->
            folder
                    .getMetaData(
                        MessageManager.MailboxMetaData.RecentMode.IGNORE,
                        session,
                        MessageManager.MailboxMetaData.FetchGroup.NO_COUNT)
                    .getUidNext()
                    .asLong()
                - 1);
  }

  @Override
  public long count() throws IOException {
    return call("read", MessageManager::getMessageCount);
  }

  @Override
  public List<Message> read(Uids range, int most) throws IOException {
    return call(
        "read",
        (folder, session) -> {
          List<Message> page = new ArrayList<>();
          for (MessageResult found :
              first(most, folder.getMessages(of(range), FetchGroup.HEADERS, session))) {
            page.add(messageOf(found));
          }
          return page;
        });
  }

  @SuppressWarnings("JavaUtilDate") // James gives a Date.
  private Message messageOf(MessageResult found) throws MailboxException, IOException {
    long uid = found.getUid().asLong();
    try (InputStream head = found.getHeaders().getInputStream()) {
      return new Message(
          uid,
          Instant.ofEpochMilli(found.getInternalDate().getTime()),
          ImapFlags.namesOf(found.getFlags()),
          new StoredSource(head.readAllBytes(), found.getSize(), () -> whole(uid)));
    }
  }

  private byte[] whole(long uid) throws IOException {
    return call(
        "read",
        (folder, session) -> {
          List<MessageResult> found =
              first(1, folder.getMessages(of(Uids.of(uid)), FetchGroup.FULL_CONTENT, session));
          if (found.isEmpty()) {
            throw new IOException("the message is no longer in \"" + name + "\"");
          }
          try (InputStream in = found.get(0).getFullContent().getInputStream()) {
            return in.readAllBytes();
          }
        });
  }

  private static List<MessageResult> first(int most, MessageResultIterator results)
      throws MailboxException {
    List<MessageResult> found = new ArrayList<>();
    while (found.size() < most && results.hasNext()) {
      found.add(results.next());
    }
    if (results.getException() != null) {
      throw results.getException();
    }
    return found;
  }

  @Override
  public void moveTo(Uids range, Mailstore.Folder target) throws IOException {
    sessions.call(
        "move mail to \"" + target.name() + "\"",
        session -> sessions.mailboxes().moveMessages(of(range), mailboxId, idOf(target), session));
  }

  @Override
  public List<Uids> copyTo(Uids range, Mailstore.Folder target) throws IOException {
    return sessions
        .call(
            "copy mail to \"" + target.name() + "\"",
            session ->
                sessions.mailboxes().copyMessages(of(range), mailboxId, idOf(target), session))
        .stream()
        .map(made -> new Uids(made.getUidFrom().asLong(), made.getUidTo().asLong()))
        .toList();
  }

  @Override
  public void addFlags(Uids range, Collection<String> flags) throws IOException {
    setFlags(range, flags, MessageManager.FlagsUpdateMode.ADD);
  }

  @Override
  public void removeFlags(Uids range, Collection<String> flags) throws IOException {
    setFlags(range, flags, MessageManager.FlagsUpdateMode.REMOVE);
  }

  private void setFlags(Uids range, Collection<String> flags, MessageManager.FlagsUpdateMode mode)
      throws IOException {
    if (!flags.isEmpty()) {
      call(
          "set flags in",
          (folder, session) -> folder.setFlags(ImapFlags.of(flags), mode, of(range), session));
    }
  }

  @Override
  public void expunge(long uid) throws IOException {
    call(
        "remove a message from",
        (folder, session) -> {
          folder.delete(List.of(MessageUid.of(uid)), session);
          return uid;
        });
  }

  private <T> T call(String verb, Work<T> work) throws IOException {
    return sessions.call(
        verb + " the folder \"" + name + "\"",
        session -> work.on(sessions.mailboxes().getMailbox(mailboxId, session), session));
  }

  private static MailboxId idOf(Mailstore.Folder folder) {
    return ((MailboxFolder) folder).mailboxId;
  }

  private static MessageRange of(Uids range) {
    return MessageRange.range(MessageUid.of(range.first()), MessageUid.of(range.last()));
  }
}
