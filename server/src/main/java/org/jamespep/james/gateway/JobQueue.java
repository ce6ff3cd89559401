package org.jamespep.james.gateway;

import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.site.StateFormat;

/** The waiting pages and faxes of all nodes. A job's message is written first and removed last. */
record JobQueue(AccountFiles files, Clock clock) {
  private static final String FOLDER = AccountFiles.STATE + "dispatch";
  private static final String JOB = ".job";
  private static final String MESSAGE = ".eml";
  private static final Duration ORPHAN_AGE = Duration.ofDays(1);

  void add(Job job, Content message) throws IOException {
    files.replace(name(job.id(), MESSAGE), message);
    fileOf(job.id()).replace(JobFile.of(job));
  }

  List<String> ids() throws IOException {
    return stored(JOB).map(JobQueue::idOf).toList();
  }

  Optional<Job> read(String id) throws IOException {
    Optional<Properties> stored = fileOf(id).read();
    return stored.isEmpty() ? Optional.empty() : Optional.of(JobFile.read(id, stored.get()));
  }

  Optional<Job> readIfDue(String id) throws IOException {
    return read(id).filter(job -> !job.due().isAfter(clock.instant()));
  }

  Content message(Job job) {
    return out -> {
      try (InputStream in = files.open(name(job.id(), MESSAGE))) {
        in.transferTo(out);
      }
    };
  }

  /** Counts an attempt and hides the job from other nodes for a while, if it is still due. */
  Optional<Job> claim(String id, Duration lease) throws IOException {
    return files.exclusively(
        () -> {
          Optional<Job> job =
              readIfDue(id).map(due -> due.claimedUntil(clock.instant().plus(lease)));
          if (job.isPresent()) {
            fileOf(id).replace(JobFile.of(job.get()));
          }
          return job;
        });
  }

  /** Returns false, and changes nothing, if another node has claimed the job since. */
  boolean update(Job job) throws IOException {
    return files.exclusively(
        () -> {
          boolean ours = read(job.id()).filter(now -> now.attempts() == job.attempts()).isPresent();
          if (ours) {
            fileOf(job.id()).replace(JobFile.of(job));
          }
          return ours;
        });
  }

  void remove(Job job) throws IOException {
    files.exclusively(() -> fileOf(job.id()).delete());
    files.delete(name(job.id(), MESSAGE));
  }

  /** Removes messages that a crash left with no job: they were never queued, or are done. */
  void sweep() throws IOException {
    Set<String> ids = Set.copyOf(ids());
    Instant old = clock.instant().minus(ORPHAN_AGE);
    for (AccountFiles.StoredFile file : stored(MESSAGE).toList()) {
      if (!ids.contains(idOf(file)) && file.modified().isBefore(old)) {
        files.delete(file.name());
      }
    }
  }

  private Stream<AccountFiles.StoredFile> stored(String suffix) throws IOException {
    return files.list(FOLDER).stream().filter(file -> file.name().endsWith(suffix));
  }

  private StateFile<Properties> fileOf(String id) {
    return new StateFile<>(files, name(id, JOB), new StateFormat.Keyed());
  }

  private static String idOf(AccountFiles.StoredFile file) {
    return file.name().substring(FOLDER.length() + 1, file.name().lastIndexOf('.'));
  }

  private static String name(String id, String suffix) {
    return FOLDER + "/" + id + suffix;
  }
}
