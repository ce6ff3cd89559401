package org.jamespep.james.disk;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jamespep.mailets.store.AccountFiles;

/** Lets one thread of one process at a time change an account. Every wait is bounded. */
final class AccountLock {
  private static final String FILE = Root.STATE + "/lock";
  private static final long WAIT_SECONDS = 20;
  private static final long RETRY_MILLIS = 5;

  /** File locks belong to the whole process, so its threads take turns first. */
  private static final LoadingCache<Path, ReentrantLock> TURNS =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .weakValues()
          .build(account -> new ReentrantLock(true));

  private AccountLock() {}

  static <T> T holding(Root root, AccountFiles.Work<T> work) throws IOException {
    root.makeFolders(Root.STATE);
    ReentrantLock turn = TURNS.get(root.path().toRealPath());
    if (turn.isHeldByCurrentThread()) {
      return work.run();
    }
    try {
      if (!turn.tryLock(WAIT_SECONDS, TimeUnit.SECONDS)) {
        throw busy();
      }
    } catch (InterruptedException e) {
      throw interrupted();
    }
    try (FileChannel file = root.openInPlace(FILE)) {
      lock(file);
      Append.repair(root);
      return work.run();
    } finally {
      turn.unlock();
    }
  }

  /** Holds until the channel is closed. */
  static void lock(FileChannel channel) throws IOException {
    await(() -> tryLock(channel));
  }

  /** Repeats an attempt at a lock until it succeeds. */
  static void await(AccountFiles.Work<Boolean> attempt) throws IOException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(WAIT_SECONDS);
    while (!attempt.run()) {
      if (System.nanoTime() - deadline > 0) {
        throw busy();
      }
      try {
        Thread.sleep(RETRY_MILLIS);
      } catch (InterruptedException e) {
        throw interrupted();
      }
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldElsewhereInThisProcess) {
      return false;
    }
  }

  private static IOException busy() {
    return new IOException("still locked by another writer after " + WAIT_SECONDS + " seconds");
  }

  private static IOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("interrupted while waiting for a lock");
  }
}
