package org.jamespep.james.editor;

import com.google.inject.Injector;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.exception.BadCredentialsException;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.exception.MailboxNotFoundException;
import org.apache.james.mailbox.model.FetchGroup;
import org.apache.james.mailbox.model.MailboxPath;
import org.apache.james.mailbox.model.MessageRange;
import org.apache.james.mailbox.model.MessageResult;
import org.apache.james.mailbox.model.MessageResultIterator;
import org.jamespep.Internal;
import org.jamespep.editor.PostOffice;
import org.jamespep.james.Installation;
import org.jamespep.james.Started;
import org.jamespep.james.accounts.Accounts;
import org.jamespep.james.importing.JamesFilters;
import org.jamespep.james.server.PepServer;
import org.jamespep.matchers.site.Account;

/** James's passwords and inboxes. */
public final class JamesPostOffice implements PostOffice {
  /** A message is read into memory, so a larger one is passed over. */
  private static final long MOST_BYTES = 25L << 20;

  private final MailboxManager mailboxes;
  private final Started<PepServer> pep;
  private final JamesFilters filters;

  @Inject
  JamesPostOffice(MailboxManager mailboxes, Started<PepServer> pep, JamesFilters filters) {
    this.filters = filters;
    this.mailboxes = mailboxes;
    this.pep = pep;
  }

  /**
   * @deprecated PEP makes this class, with the other constructor.
   */
  @Deprecated
  public JamesPostOffice(Injector james) {
    this(
        james.getInstance(MailboxManager.class),
        new Started<>(james.getInstance(Installation.class), PepServer.class),
        JamesFilters.NONE);
  }

  @Internal
  @Override
  public JamesFilters filters() {
    return filters;
  }

  @Override
  public boolean isHeldSince(String address, Instant time) throws IOException {
    return new Accounts(server()).isHeldSince(address, time);
  }

  private PepServer server() {
    return pep.get().orElseThrow();
  }

  /** As IMAP does it, since {@code UsersRepository.test} differs between James 3.8 and 3.9. */
  @Override
  public Optional<String> logIn(String user, String password) throws IOException {
    try {
      MailboxSession session =
          mailboxes.authenticate(Username.of(user), password).withoutDelegation();
      mailboxes.endProcessingRequest(session);
      return Optional.of(server().host().addressesOf(session.getUser().asString()).get(0));
    } catch (BadCredentialsException | IllegalArgumentException e) {
      return Optional.empty();
    } catch (MailboxException e) {
      throw new IOException("passwords cannot be checked just now", e);
    }
  }

  @Override
  public void readLatest(Account account, int count, Reader reader) throws IOException {
    Username user = Username.of(account.login());
    MailboxSession session = mailboxes.createSystemSession(user);
    try {
      MessageManager inbox = mailboxes.getMailbox(MailboxPath.inbox(user), session);
      for (MessageUid uid : latest(inbox, count, session)) {
        for (MessageResult message :
            all(inbox.getMessages(uid.toRange(), FetchGroup.FULL_CONTENT, session))) {
          try (InputStream in = message.getFullContent().getInputStream()) {
            reader.read(in.readAllBytes());
          }
        }
      }
    } catch (MailboxNotFoundException ignored) {
      // James makes the inbox for the first mail.
    } catch (MailboxException e) {
      throw new IOException("the inbox cannot be read just now", e);
    } finally {
      mailboxes.endProcessingRequest(session);
    }
  }

  /** Goes back from the end in growing steps, so that a large inbox is not listed whole. */
  private static List<MessageUid> latest(MessageManager inbox, int count, MailboxSession session)
      throws MailboxException {
    long last =
        inbox
                .getMetaData(
                    MessageManager.MailboxMetaData.RecentMode.IGNORE,
                    session,
                    MessageManager.MailboxMetaData.FetchGroup.NO_COUNT)
                .getUidNext()
                .asLong()
            - 1;
    List<MessageUid> found = new ArrayList<>();
    for (long step = count; last > 0 && found.size() < count; last -= step, step *= 2) {
      MessageRange range =
          MessageRange.range(MessageUid.of(Math.max(1, last - step + 1)), MessageUid.of(last));
      all(inbox.getMessages(range, FetchGroup.MINIMAL, session)).stream()
          .filter(message -> message.getSize() <= MOST_BYTES)
          .forEach(message -> found.add(message.getUid()));
    }
    return found.stream().sorted(Comparator.reverseOrder()).limit(count).toList();
  }

  private static List<MessageResult> all(MessageResultIterator results) throws MailboxException {
    List<MessageResult> messages = new ArrayList<>();
    results.forEachRemaining(messages::add);
    if (results.getException() != null) {
      throw results.getException();
    }
    return messages;
  }
}
