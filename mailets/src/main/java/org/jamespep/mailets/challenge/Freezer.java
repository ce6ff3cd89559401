package org.jamespep.mailets.challenge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.FateLog;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.delivery.UserLog;
import org.jamespep.mailets.known.KnownSenders;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.Rotation;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.SenderTags;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One account's frozen mail. */
public final class Freezer {
  static final String FOLDER = AccountFiles.STATE + "challenge/";
  private static final Shelf.Kind FROZEN = new Shelf.Kind(FOLDER + "frozen", FOLDER + "accounts");
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xx");
  private static final Logger LOG = LoggerFactory.getLogger(Freezer.class);

  private final Server server;
  private final String owner;
  private final AccountFiles files;
  private final Senders senders;
  private final KnownSenders known;
  private final Shelf shelf;

  public Freezer(Server server, Account account) {
    this.server = server;
    this.owner = account.address();
    this.files = server.filesOf(account);
    this.senders = new Senders(files);
    this.known = new KnownSenders(server, account);
    this.shelf = new Shelf(FROZEN, server, account);
  }

  /** Whether this account has ever frozen mail. */
  public static boolean isUsedBy(Server server, String account) throws IOException {
    return FROZEN.isUsedBy(server, account);
  }

  /** Expires the old mail of every account. One that fails is logged, and holds up no other. */
  public static void expireAll(Server server, Duration lifetime) throws IOException {
    FROZEN.sweep(server, account -> new Freezer(server, account).expire(lifetime));
  }

  /** Oldest first. A damaged file is logged and left where it is. */
  public List<FrozenMail> list() throws IOException {
    return shelf.list();
  }

  /** See {@link Shelf#adopt}. */
  public void adopt() throws IOException {
    shelf.adopt();
  }

  /** Takes any text as the id. */
  public Optional<FrozenMail> find(String id) throws IOException {
    return shelf.find(id);
  }

  /** See {@link Shelf#message}. */
  public Content message(String id) {
    return shelf.message(id);
  }

  /** See {@link Shelf#headersOf}. */
  @Internal
  public MessageView headersOf(String id) throws IOException {
    return shelf.headersOf(id);
  }

  /** Releases one message, and makes its sender known. */
  public boolean release(String id) throws IOException {
    return release(id, true);
  }

  /**
   * Runs one message through the rules again, with challenges off. False if there is none.
   *
   * @param approve whether its From address becomes known, which only the user may decide
   */
  @Internal
  public boolean release(String id, boolean approve) throws IOException {
    if (approve) {
      shelf.approveAuthor(id);
    }
    return shelf.handBack(id, HandBack.Mark.THAWED);
  }

  /** Lets a sender past challenges from now on, and releases all their mail. */
  public void confirm(String sender) throws IOException {
    // Under the lock, a delivery that is freezing either sees this or has its file listed below.
    files.exclusively(
        () -> {
          known.confirm(sender);
          return sender;
        });

    // The answer proves this address alone, and not any From that their mail claims.
    for (FrozenMail mail : list()) {
      if (SenderTags.areSame(mail.envelope().sender(), sender)) {
        release(mail.id(), false);
      }
    }
    senders.closeIdsOf(sender);
  }

  /** Returns the id, which is the same if James hands the mail over again. */
  String freeze(Scope scope, String subject, List<String> copies) throws IOException {
    return shelf.put(scope, subject, copies);
  }

  boolean discard(String id) throws IOException {
    return shelf.discard(id);
  }

  private void expire(Duration lifetime) throws IOException {
    Instant limit = server.clock().instant().minus(lifetime);
    for (FrozenMail mail : list()) {
      if (known.isConfirmed(mail.envelope().sender())) {
        // Its thaw was cut short.
        release(mail.id(), false);
      } else if (!mail.frozen().isAfter(limit) && drop(mail)) {
        logExpiry(mail);
      }
    }
    senders.closeIdsUpTo(limit);
  }

  /** Under the lock, so that mail that is being released is not held as well. */
  private boolean drop(FrozenMail mail) throws IOException {
    Optional<HeldMail> held = HeldMail.of(server);
    return files.exclusively(
        () -> {
          if (held.isPresent() && find(mail.id()).isPresent()) {
            held.get().takeExpired(server.account(owner), mail, message(mail.id()));
          }
          return discard(mail.id());
        });
  }

  private void logExpiry(FrozenMail mail) {
    String sender = Excerpt.of(mail.envelope().sender(), 100);
    FateLog.of(LOG)
        .info("{} from <{}> for {}: expired while frozen", mail.envelope().id(), sender, owner);
    String line =
        "%s challenge: expired with no answer | not kept | from <%s> | %s\n"
            .formatted(STAMP.format(ZonedDateTime.now(server.clock())), sender, mail.subject());
    try {
      Rotation.ifLarger(files, UserLog.FILE, server.limits().get(Limit.LOG_BYTES), 1);
      files.append(UserLog.FILE, Content.of(line.getBytes(UTF_8)));
    } catch (IOException e) {
      LOG.warn("cannot write the log of {}: {}", owner, e.getMessage());
    }
  }
}
