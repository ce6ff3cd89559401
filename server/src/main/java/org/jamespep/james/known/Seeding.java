package org.jamespep.james.known;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jamespep.Internal;
import org.jamespep.james.mailstore.FolderRoles;
import org.jamespep.james.server.Mailstore;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.known.KnownSenders;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Account;

/** Adds the recipients of the mail in a user's Sent folders to their known senders. For one run. */
@Internal
public final class Seeding {
  /** Each write has the whole list read again, so addresses are gathered from many pages. */
  private static final int BATCH_ADDRESSES = 5000;

  private final PepServer server;
  private final Account account;
  private final KnownSenders known;
  private final Set<String> batch = new LinkedHashSet<>();
  private long messages;
  private long added;
  private Optional<String> refusal = Optional.empty();

  /**
   * What a run has done.
   *
   * @param refusal why it ended early, such as that the list is full
   */
  public record Result(List<String> folders, long messages, long added, Optional<String> refusal) {}

  private Seeding(PepServer server, Account account) {
    this.server = server;
    this.account = account;
    this.known = new KnownSenders(server, account);
  }

  /** Reads headers only. A run that is cut short keeps what it has added, and can be repeated. */
  public static Result run(PepServer server, Account account) throws IOException {
    return runOnLatest(server, account, Long.MAX_VALUE);
  }

  /** The same, for at most so many of the latest messages in each folder. */
  public static Result runOnLatest(PepServer server, Account account, long latest)
      throws IOException {
    return new Seeding(server, account).run(latest);
  }

  private Result run(long latest) throws IOException {
    FolderRoles roles = server.injector().getInstance(FolderRoles.class);
    Mailstore store =
        server.host().mailstore().orElseThrow(() -> new IOException("there is no stored mail"));
    List<String> names = new ArrayList<>();
    for (Mailstore.Folder folder : store.folders(account.login())) {
      if (roles.isSent(folder.name()) && refusal.isEmpty()) {
        names.add(folder.name());
        long last = folder.lastUid();
        folder.readPages(new Mailstore.Uids(Math.max(0, last - latest) + 1, last), this::read);
      }
    }
    write();
    return new Result(names, messages, added, refusal);
  }

  private boolean read(List<Mailstore.Message> page) throws IOException {
    for (Mailstore.Message message : page) {
      messages++;
      try {
        batch.addAll(known.recipientsOf(new MessageView(message.source(), server.limits())));
      } catch (CannotTell headersPastTheLimit) {
        // One such message must not stand in the way of the rest.
      }
      if (batch.size() >= BATCH_ADDRESSES) {
        write();
      }
    }
    return refusal.isEmpty();
  }

  private void write() throws IOException {
    KnownSenders.Added result = known.add(batch);
    batch.clear();
    added += result.count();
    refusal = refusal.or(result::refusal);
  }
}
