package org.jamespep.mailets.challenge;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.known.KnownSenders;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scan.Verdicts;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.StateFormat;
import org.jamespep.matchers.text.Excerpt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Mail that is set aside for one account, a file to each message, until it is handed back. */
public final class Shelf {
  private static final Pattern ID = Pattern.compile("[0-9a-f]{32}-[0-9a-f]{32}");
  private static final int LONGEST_FOLDER = 255;
  private static final Logger LOG = LoggerFactory.getLogger(Shelf.class);

  /**
   * Where one kind of mail is set aside.
   *
   * @param messages a folder of each account
   * @param accounts a shared folder, which names the accounts that have ever had such mail
   */
  public record Kind(String messages, String accounts) {
    public boolean isUsedBy(Server server, String account) throws IOException {
      return server.sharedFiles().version(registration(account)).isPresent();
    }

    /** An account that fails is logged, and holds up no other. */
    public void sweep(Server server, Sweep sweep) throws IOException {
      for (AccountFiles.StoredFile file : server.sharedFiles().list(accounts)) {
        try {
          Optional<String> account =
              new StateFile<>(server.sharedFiles(), file.name(), StateFormat.ONE_LINE).read();
          if (account.isPresent()) {
            sweep.run(server.account(account.get()));
          }
        } catch (IOException | RuntimeException e) {
          LOG.error("cannot expire the mail of the account in {}", file.name(), e);
        }
      }
    }

    private String registration(String account) {
      return accounts + "/" + Senders.keyOf(account);
    }
  }

  /** Clears out one account's old mail. */
  @FunctionalInterface
  public interface Sweep {
    void run(Account account) throws IOException;
  }

  private final Kind kind;
  private final Server server;
  private final String owner;
  private final AccountFiles files;

  public Shelf(Kind kind, Server server, Account account) {
    this(kind, server, account, server.filesOf(account));
  }

  /** For a caller that has its own view of the account's files. */
  public Shelf(Kind kind, Server server, Account account, AccountFiles files) {
    this.kind = kind;
    this.server = server;
    this.owner = account.address();
    this.files = files;
  }

  /** Returns the id, which is the same if James hands the mail over again. */
  public String put(Scope scope, String subject) throws IOException {
    return put(scope, subject, List.of());
  }

  String put(Scope scope, String subject, List<String> copies) throws IOException {
    FrozenMail mail = labelFor(scope, subject).withCopies(copies);
    put(mail, Content.from(scope.message().source()::open));
    return mail.id();
  }

  public void put(FrozenMail mail, Content message) throws IOException {
    register();
    fileOf(mail.id()).replace(mail.fields(), message);
  }

  /** What a shelf records of the message in hand. */
  public static FrozenMail labelFor(Scope scope, String subject) throws IOException {
    String id = Senders.keyOf(scope.envelope().sender()) + "-" + scope.fingerprint();
    return new FrozenMail(
        id,
        scope.arrival().time(),
        scope.envelope(),
        scope.envelopeTo().get(0).value(),
        subject,
        Verdicts.toCarry(scope),
        scope
            .arrival()
            .mail()
            .flatMap(passing -> Commit.folderFor(passing, scope.account().login()))
            .filter(folder -> folder.length() <= LONGEST_FOLDER));
  }

  /** Has the sweeps look after mail that came to this account with another's files. */
  public void adopt() throws IOException {
    if (!files.list(kind.messages()).isEmpty()) {
      register();
    }
  }

  private void register() throws IOException {
    StateFile<String> registration =
        new StateFile<>(server.sharedFiles(), kind.registration(owner), StateFormat.ONE_LINE);
    if (!registration.checkVersion()) {
      registration.replace(owner);
    }
  }

  /**
   * Oldest first. A file that is damaged or of an unknown version is logged and left where it is.
   */
  public List<FrozenMail> list() throws IOException {
    List<FrozenMail> found = new ArrayList<>();
    for (AccountFiles.StoredFile file : files.list(kind.messages())) {
      try {
        find(file.name().substring(kind.messages().length() + 1)).ifPresent(found::add);
      } catch (IOException e) {
        LOG.warn("for {}: {}", owner, e.getMessage());
      }
    }
    found.sort(Comparator.comparing(FrozenMail::frozen));
    return found;
  }

  /** Takes any text as the id. */
  public Optional<FrozenMail> find(String id) throws IOException {
    if (!ID.matcher(id).matches()) {
      return Optional.empty();
    }
    StateFile<List<String>> file = fileOf(id);
    Optional<List<String>> fields = file.read();
    return fields.isEmpty()
        ? Optional.empty()
        : Optional.of(FrozenMail.of(id, file.name(), fields.get()));
  }

  /** The message as it came. Writing it throws {@link NoSuchFileException} if it is gone. */
  public Content message(String id) {
    return Content.from(() -> open(id));
  }

  private InputStream open(String id) throws IOException {
    String file = fileOf(id).name();
    InputStream in = new BufferedInputStream(files.open(file));
    try {
      FrozenMail.of(id, file, FrozenMail.FORMAT.decode(file, in));
      return in;
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /** The start of a message. Throws {@link NoSuchFileException} if it is gone. */
  @Internal
  public MessageView headersOf(String id) throws IOException {
    // One byte past the limit, so that headers that are cut short are seen to be.
    int most = 1 + (int) Math.min(server.limits().get(Limit.HEADER_BYTES), Integer.MAX_VALUE - 1);
    try (InputStream in = open(id)) {
      return new MessageView(MessageFile.of(in.readNBytes(most)), server.limits());
    }
  }

  /**
   * Makes a message's From address known. It comes before the hand-back, since the rules may run
   * again, and its failure must not stop that.
   */
  @Internal
  public void approveAuthor(String id) {
    try {
      new KnownSenders(server, server.account(owner)).addAuthorOf(headersOf(id));
    } catch (NoSuchFileException gone) {
      // The hand-back reports that.
    } catch (IOException | CannotTell e) {
      LOG.warn("for {}: the sender of {} does not become known: {}", owner, id, e.getMessage());
    }
  }

  /**
   * Gives a message to James and then deletes it, so a crash cannot lose it. See {@link Released}
   * for why it arrives once.
   *
   * @return whether there was such a message
   */
  public boolean handBack(String id, HandBack.Mark mark) throws IOException {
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
                  new Released(
                      fileOf(id).name(), mail.get().frozen(), mail.get().copies(), message(id)),
                  mark,
                  // Whoever restores a message looks for it in the inbox.
                  mail.get().folder().filter(any -> mark == HandBack.Mark.THAWED),
                  mail.get().verdicts()));
          return discard(id);
        });
  }

  /** False for a file that is no message, or that only a newer PEP may delete. */
  public boolean mayDiscard(String id) {
    try {
      return fileOf(id).checkVersion();
    } catch (IOException e) {
      return false;
    }
  }

  /** Waits for a hand-back that is under way. Returns whether there was such a message. */
  public boolean discard(String id) throws IOException {
    return files.exclusively(() -> fileOf(id).delete());
  }

  private StateFile<List<String>> fileOf(String id) throws NoSuchFileException {
    if (!ID.matcher(id).matches()) {
      throw new NoSuchFileException(Excerpt.of(id, 100));
    }
    return new StateFile<>(files, kind.messages() + "/" + id, FrozenMail.FORMAT);
  }
}
