package org.jamespep.james.quota;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Clock;
import java.time.Duration;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.site.Limits;

/** Holds each account's files to {@code maxAccountBytes}, in whatever store they are. */
public final class DiskCap {
  private final Limits limits;
  private final Clock clock;
  private final Cache<String, Usage> usages =
      Caffeine.newBuilder().executor(Runnable::run).expireAfterAccess(Duration.ofHours(1)).build();

  public DiskCap(Limits limits, Clock clock) {
    this.limits = limits;
    this.clock = clock;
  }

  /** The same files, with writes that would pass the cap refused. */
  public AccountFiles on(AccountFiles files) {
    return new CappedFiles(files, limits, usages.get(files.id(), id -> new Usage(clock)));
  }
}
