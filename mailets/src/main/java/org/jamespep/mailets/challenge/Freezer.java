package org.jamespep.mailets.challenge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.delivery.UserLog;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.Rotation;
import org.jamespep.matchers.scan.Verdicts;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Excerpt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One account's frozen mail. */
public final class Freezer {
  static final String FOLDER = AccountFiles.STATE + "challenge/";
  private static final String FROZEN = FOLDER + "frozen";

  /** In the shared files: the accounts that have ever frozen mail. */
  private static final String ACCOUNTS = FOLDER + "accounts";

  private static final Pattern ID = Pattern.compile("[0-9a-f]{32}-[0-9a-f]{32}");
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xx");
  private static final Logger LOG = LoggerFactory.getLogger(Freezer.class);

  private final Server server;
  private final String owner;
  private final AccountFiles files;
  private final Senders senders;

  public Freezer(Server server, Account account) {
    this.server = server;
    this.owner = account.address();
    this.files = server.filesOf(account);
    this.senders = new Senders(files);
  }

  /** Whether this account has ever frozen mail. */
  public static boolean isUsedBy(Server server, String account) throws IOException {
    return server.sharedFiles().version(registration(account)).isPresent();
  }

  /** Expires the old mail of every account. One that fails is logged, and holds up no other. */
  public static void expireAll(Server server, Duration lifetime) throws IOException {
    for (AccountFiles.StoredFile file : server.sharedFiles().list(ACCOUNTS)) {
      try (InputStream in = server.sharedFiles().open(file.name())) {
        String line = new String(in.readAllBytes(), UTF_8).strip();
        new Freezer(server, server.account(line.substring(line.indexOf(' ') + 1))).expire(lifetime);
      } catch (IOException | RuntimeException e) {
        LOG.error("cannot expire the frozen mail of the account in {}", file.name(), e);
      }
    }
  }

  /** Oldest first. A damaged file is logged and left where it is. */
  public List<FrozenMail> list() throws IOException {
    List<FrozenMail> found = new ArrayList<>();
    for (String id : ids()) {
      try {
        find(id).ifPresent(found::add);
      } catch (IOException e) {
        LOG.warn("for {}: {}", owner, e.getMessage());
      }
    }
    found.sort(Comparator.comparing(FrozenMail::frozen));
    return found;
  }

  /** Takes any text as the id. */
  public Optional<FrozenMail> find(String id) throws IOException {
    try (InputStream in = new BufferedInputStream(files.open(fileOf(id)))) {
      return Optional.of(FrozenMail.read(id, in));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  /** The message as it came. Writing it throws {@link NoSuchFileException} if it is gone. */
  public Content message(String id) {
    return out -> {
      try (InputStream in = new BufferedInputStream(files.open(fileOf(id)))) {
        FrozenMail.read(id, in);
        in.transferTo(out);
      }
    };
  }

  /**
   * Runs one message through the rules again, with challenges off. It is handed back before it is
   * deleted, so a crash can repeat it but not lose it.
   *
   * @return whether there was such a message
   */
  public boolean release(String id) throws IOException {
    return files.exclusively(
        () -> {
          Optional<FrozenMail> mail = find(id);
          if (mail.isEmpty()) {
            return false;
          }
          server.handBack(
              new HandBack(
                  mail.get().envelope(),
                  mail.get().envelopeTo(),
                  owner,
                  message(id),
                  HandBack.Mark.THAWED,
                  Optional.empty(),
                  mail.get().verdicts()));
          return discard(id);
        });
  }

  /** Lets a sender past challenges from now on, and releases all their mail. */
  public void confirm(String sender) throws IOException {
    // Under the lock, a delivery that is freezing either sees this or has its file listed below.
    files.exclusively(
        () -> {
          senders.confirm(sender);
          return sender;
        });
    String prefix = Senders.keyOf(sender);
    for (FrozenMail mail : list()) {
      if (mail.id().startsWith(prefix)) {
        release(mail.id());
      }
    }
    senders.closeIdsOf(sender);
  }

  /** Returns the id, which is the same if James hands the mail over again. */
  String freeze(Scope scope, String subject) throws IOException {
    if (!isUsedBy(server, owner)) {
      server
          .sharedFiles()
          .replace(registration(owner), Content.of(("1 " + owner + "\n").getBytes(UTF_8)));
    }
    String id = Senders.keyOf(scope.envelope().sender()) + "-" + scope.deliveryId();
    FrozenMail mail =
        new FrozenMail(
            id,
            scope.arrival().time(),
            scope.envelope(),
            scope.envelopeTo().get(0).value(),
            subject,
            Verdicts.toCarry(scope));
    files.replace(
        fileOf(id),
        out -> {
          out.write(mail.firstLine());
          try (InputStream original = scope.message().source().open()) {
            original.transferTo(out);
          }
        });
    return id;
  }

  boolean discard(String id) throws IOException {
    return files.delete(fileOf(id));
  }

  private void expire(Duration lifetime) throws IOException {
    Instant limit = server.clock().instant().minus(lifetime);
    for (FrozenMail mail : list()) {
      if (senders.isConfirmed(mail.envelope().sender())) {
        // Its thaw was cut short.
        release(mail.id());
      } else if (!mail.frozen().isAfter(limit) && files.exclusively(() -> discard(mail.id()))) {
        logExpiry(mail);
      }
    }
    senders.closeIdsUpTo(limit);
  }

  private void logExpiry(FrozenMail mail) {
    String sender = Excerpt.of(mail.envelope().sender(), 100);
    LOG.info("{} from <{}> for {}: expired while frozen", mail.envelope().id(), sender, owner);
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

  private List<String> ids() throws IOException {
    return files.list(FROZEN).stream()
        .map(file -> file.name().substring(FROZEN.length() + 1))
        .toList();
  }

  private static String fileOf(String id) throws NoSuchFileException {
    if (!ID.matcher(id).matches()) {
      throw new NoSuchFileException(Excerpt.of(id, 100));
    }
    return FROZEN + "/" + id;
  }

  private static String registration(String account) {
    return ACCOUNTS + "/" + Senders.keyOf(account);
  }
}
