package org.jamespep.james.postgres;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jamespep.mailets.store.AccountFiles;

/** The versions of files lately asked about, absent ones too. */
final class Versions {
  private static final long MOST_BYTES = 32 << 20;
  private static final int ENTRY_BYTES = 250;

  /** A slot is made before its query, so a change during the query discards the answer with it. */
  private final Cache<String, AtomicReference<Optional<String>>> slots =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(MOST_BYTES)
          .<String, AtomicReference<Optional<String>>>weigher(
              (key, slot) -> ENTRY_BYTES + key.length())
          .build();

  /** As the database announces it. */
  static String key(String account, String name) {
    return account + "\n" + name;
  }

  @SuppressWarnings("NullableOptional") // Null is not yet known; empty is known to be absent.
  Optional<String> of(String key, AccountFiles.Work<Optional<String>> query) throws IOException {
    AtomicReference<Optional<String>> slot = slots.get(key, unknown -> new AtomicReference<>());
    Optional<String> version = slot.get();
    if (version == null) {
      version = query.run();
      slot.set(version);
    }
    return version;
  }

  void forget(String key) {
    slots.invalidate(key);
  }

  void forgetAll() {
    slots.invalidateAll();
  }
}
