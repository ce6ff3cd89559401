package org.jamespep.james.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.site.StateFormat;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The folder that holds all accounts. Once it has been seen, its absence is an outage, and does not
 * mean that nobody has rules. A note in the shared state remembers that over a restart.
 */
@Internal
public final class AccountsFolder {
  private static final Logger LOG = LoggerFactory.getLogger(AccountsFolder.class);
  private static final String NOTE = AccountFiles.STATE + "accounts-folder";
  private static final long DOUBT = TimeUnit.SECONDS.toNanos(1);

  private final Path path;
  private final AtomicBoolean missing = new AtomicBoolean();
  private volatile boolean expected;
  private volatile long doubtedUntil = System.nanoTime();

  /** The file system on which it was last seen. */
  private volatile @Nullable Object device;

  private AccountsFolder(Path path) {
    this.path = path;
  }

  /** Makes the folder if this is the first start with it. */
  public static AccountsFolder start(AccountPaths paths, AccountFiles shared) {
    AccountsFolder folder = new AccountsFolder(paths.top());
    StateFile<String> note = new StateFile<>(shared, NOTE, StateFormat.ONE_LINE);
    try {
      folder.expected = note.read().equals(Optional.of(folder.path.toString()));
      if (!folder.expected) {
        if (!Files.isDirectory(folder.path)) {
          Files.createDirectories(folder.path);
        }
        note.replace(folder.path.toString());
      }
    } catch (IOException e) {
      LOG.warn("cannot make {}, or note that it is there: {}", folder.path, e.toString());
    }
    folder.isThere();
    return folder;
  }

  /** The files of the account that has this folder. */
  public AccountFiles filesIn(Path account) {
    return new DiskFolder(account, false, Optional.of(this));
  }

  /** Stays false for a moment after it is back, so that whoever met the fault still finds it. */
  public boolean isReachable() {
    return isThere() && System.nanoTime() - doubtedUntil >= 0;
  }

  boolean isThere() {
    if (look()) {
      expected = true;
      if (missing.compareAndSet(true, false)) {
        LOG.info("{} is back", path);
      }
      return true;
    }
    if (expected) {
      doubtedUntil = System.nanoTime() + DOUBT;
      if (missing.compareAndSet(false, true)) {
        LOG.error(
            "{} is gone or closed to James, so mail waits; restore it, or make it anew", path);
      }
    }
    return !expected;
  }

  private boolean look() {
    if (!Files.isDirectory(path) || !Files.isExecutable(path)) {
      return false;
    }
    try {
      Object now = Files.getAttribute(path, "unix:dev");
      if (device != null && !now.equals(device)) {
        // A volume that is unmounted leaves an empty folder on another file system.
        try (Stream<Path> entries = Files.list(path)) {
          if (entries.findAny().isEmpty()) {
            return false;
          }
        }
      }
      device = now;
      return true;
    } catch (UnsupportedOperationException notUnix) {
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
