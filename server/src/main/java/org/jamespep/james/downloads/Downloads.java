package org.jamespep.james.downloads;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import javax.inject.Inject;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.settings.Setting;
import org.jamespep.james.web.WebServer;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.parts.DownloadStore;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Account;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The parts that {@code storepart} has stored, until they expire. */
public final class Downloads implements Feature, DownloadStore {
  static final String PATH = "/download/";
  static final Duration TRY_PERIOD = Duration.ofMinutes(15);

  private static final Logger LOG = LoggerFactory.getLogger(Downloads.class);
  private static final String FOLDER = AccountFiles.STATE + "downloads";
  private static final int MOST_TRIES = 5;
  private static final SecureRandom RANDOM = new SecureRandom();

  record Options(Duration lifetime) {}

  private final Server server;
  private final WebServer web;
  private final Duration lifetime;

  /** By account and password, so that a sender's many parts and messages cost one slow hash. */
  private final Cache<List<String>, String> hashes =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumSize(1000)
          .expireAfterWrite(Duration.ofMinutes(1))
          .build();

  @Inject
  Downloads(Server server, WebServer web, Options options) {
    this.server = server;
    this.web = web;
    this.lifetime = options.lifetime();
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    return new FeatureModule<>(Downloads.class, new Options(Setting.DOWNLOAD_EXPIRY.time(given)))
        .serving(DownloadStore.class);
  }

  @Override
  public void start(Chores chores) {
    web.mount(PATH, new DownloadHandler(this));
    chores.every(Duration.ofHours(1), "downloads", this::sweep).run();
  }

  boolean storeIsReachable() {
    return server.storeIsReachable();
  }

  @Override
  public boolean isServed() {
    return web.isOn();
  }

  @Override
  public Link newLink() {
    byte[] secret = new byte[20];
    RANDOM.nextBytes(secret);
    String token = HexFormat.of().formatHex(secret);
    return new Link(token, web.url() + PATH + token, now().plus(lifetime));
  }

  @Override
  public void put(
      Link link, Account account, String filename, Optional<String> password, Content content)
      throws IOException {
    String file = fileOf(link.token());
    String hash =
        password
            .map(
                given ->
                    hashes.get(List.of(account.address(), given), key -> PasswordHash.of(given)))
            .orElse("");
    // The record goes first, so that there is never content that the sweep does not know of.
    new Download(
            file, account.address(), DownloadName.safe(filename), link.expires(), hash, 0, now())
        .write(server.sharedFiles());
    server.filesOf(account).replace(file, content);
  }

  /** Named by a hash, so that a listing or an error message gives no link away. */
  private static String fileOf(String token) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8));
      return FOLDER + "/" + HexFormat.of().formatHex(hash);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java has no SHA-256", e);
    }
  }

  Optional<Download> find(String token) throws IOException {
    return Download.read(server.sharedFiles(), fileOf(token)).filter(each -> !hasExpired(each));
  }

  AccountFiles filesOf(Download download) {
    return server.filesOf(server.account(download.account()));
  }

  /**
   * Counts a try before it is checked, so that many at once gain nothing. False if none is left.
   */
  boolean takeTry(Download download) throws IOException {
    AccountFiles shared = server.sharedFiles();
    return shared.exclusively(
        () -> {
          Optional<Download> stored = Download.read(shared, download.file());
          if (stored.isEmpty()) {
            return false;
          }
          Download latest = stored.get();
          if (latest.tries() == 0 || !now().isBefore(latest.firstTry().plus(TRY_PERIOD))) {
            latest = latest.withTries(0, now());
          }
          if (latest.tries() >= MOST_TRIES) {
            return false;
          }
          latest.withTries(latest.tries() + 1, latest.firstTry()).write(shared);
          return true;
        });
  }

  void forgetTries(Download download) throws IOException {
    AccountFiles shared = server.sharedFiles();
    shared.exclusively(
        () -> {
          download.withTries(0, now()).write(shared);
          return true;
        });
  }

  /** Links in mail that has been delivered must go on working. */
  @Override
  public void adopt(Account account) throws IOException {
    AccountFiles shared = server.sharedFiles();
    AccountFiles files = server.filesOf(account);
    for (AccountFiles.StoredFile content : files.list(FOLDER)) {
      Optional<Download> download = Download.read(shared, content.name());
      if (download.isPresent()) {
        download.get().in(account.address()).write(shared);
      } else {
        // It expired while the account was set aside.
        files.delete(content.name());
      }
    }
  }

  /** Deletes what has expired. One that cannot be deleted holds up no other. */
  void sweep() throws IOException {
    AccountFiles shared = server.sharedFiles();
    for (AccountFiles.StoredFile file : shared.list(FOLDER)) {
      try {
        Optional<Download> expired = Download.read(shared, file.name()).filter(this::hasExpired);
        if (expired.isPresent()) {
          filesOf(expired.get()).delete(file.name());
          shared.delete(file.name());
        }
      } catch (IOException | RuntimeException e) {
        LOG.warn("cannot sweep {}: {}", file.name(), e.getMessage());
      }
    }
  }

  private boolean hasExpired(Download download) {
    return !now().isBefore(download.expires());
  }

  private Instant now() {
    return server.clock().instant();
  }
}
