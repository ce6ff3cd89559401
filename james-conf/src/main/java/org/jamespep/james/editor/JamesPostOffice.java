package org.jamespep.james.editor;

import com.google.inject.Injector;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import javax.inject.Inject;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.exception.BadCredentialsException;
import org.apache.james.mailbox.exception.MailboxException;
import org.jamespep.Internal;
import org.jamespep.editor.PostOffice;
import org.jamespep.james.Installation;
import org.jamespep.james.Started;
import org.jamespep.james.accounts.Accounts;
import org.jamespep.james.importing.JamesFilters;
import org.jamespep.james.mailbox.JamesMailstore;
import org.jamespep.james.server.Mailstore;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.MailFolders;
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
    Optional<Mailstore.Folder> inbox =
        new JamesMailstore(mailboxes).find(account.login(), MailFolders.INBOX);
    // James makes the inbox for the first mail.
    if (inbox.isEmpty() || count < 1) {
      return;
    }
    AtomicInteger left = new AtomicInteger(count);
    inbox
        .get()
        .readNewestFirst(
            inbox.get().lastUid(),
            message -> {
              if (message.source().size() > MOST_BYTES) {
                return true;
              }
              try (InputStream in = message.source().open()) {
                reader.read(in.readAllBytes());
              }
              return left.decrementAndGet() > 0;
            });
  }
}
