package org.jamespep.james.apply;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.james.apply.Journal.Step;
import org.jamespep.james.apply.Journal.Whereabouts;
import org.jamespep.james.server.Mailstore.Folder;
import org.jamespep.james.server.Mailstore.Message;
import org.jamespep.james.server.Mailstore.Uids;
import org.jamespep.mailets.delivery.ImapFlags;
import org.jspecify.annotations.Nullable;

/**
 * Takes a run back by its journal. It goes by what it finds, so it is right however far the run or
 * an earlier undo has come, and it leaves alone what the user has since put elsewhere.
 */
final class Undoing {
  /** Each batch of so many is held in memory, and costs one pass through the folders. */
  private static final int BATCH_MESSAGES = 20_000;

  /** One message of the journal. */
  private static final class Entry {
    final Step step;
    final long fingerprint;

    /** The id of the folder in which the message is known to be. */
    @Nullable String safeIn;

    Entry(Step step, long fingerprint) {
      this.step = step;
      this.fingerprint = fingerprint;
    }
  }

  private record Sought(Entry entry, Whereabouts at) {}

  @FunctionalInterface
  private interface Finder {
    void found(Folder folder, List<Message> page, Map<Long, Entry> entriesByUid) throws IOException;
  }

  private final Job job;
  private final Mailbox mailbox;
  private final List<Entry> batch = new ArrayList<>();

  Undoing(Job job, Mailbox mailbox) {
    this.job = job;
    this.mailbox = mailbox;
  }

  void by(Journal journal) throws IOException {
    job.tally().clear(Tally.Count.RESTORED);
    job.tally().clear(Tally.Count.GONE);
    journal.read(
        step -> {
          step.fingerprints().forEach(fingerprint -> batch.add(new Entry(step, fingerprint)));
          if (batch.size() >= BATCH_MESSAGES) {
            undoBatch();
          }
          return !job.isStopped();
        });
    undoBatch();
  }

  private void undoBatch() throws IOException {
    search(entry -> Stream.of(entry.step.home()), this::restore);
    // These were never moved, or have been moved back.
    search(
        entry ->
            entry.safeIn == null && entry.step.moves()
                ? Stream.of(entry.step.source())
                : Stream.empty(),
        this::restore);
    // A copy is removed only while the message itself is known to be in another folder.
    search(
        entry ->
            entry.step.copies().stream()
                .filter(copy -> entry.safeIn != null && !entry.safeIn.equals(copy.id())),
        (folder, page, copies) -> {
          for (long uid : copies.keySet()) {
            folder.expunge(uid);
          }
        });
    if (!job.isStopped()) {
      job.tally()
          .add(Tally.Count.GONE, batch.stream().filter(entry -> entry.safeIn == null).count());
    }
    batch.clear();
  }

  private void restore(Folder folder, List<Message> page, Map<Long, Entry> entries)
      throws IOException {
    Map<Long, Step> steps = new HashMap<>();
    entries.forEach((uid, entry) -> steps.put(uid, entry.step));
    for (Stretch<Step> stretch : Stretch.of(page, steps)) {
      Step step = stretch.treatment();
      Folder source = folder.id().equals(step.source().id()) ? folder : sourceOf(step);
      folder.removeFlags(stretch.uids(), step.flagsAdded());
      folder.addFlags(stretch.uids(), step.flagsRemoved());
      if (!source.id().equals(folder.id())) {
        folder.moveTo(stretch.uids(), source);
      }
      stretch
          .messages()
          .forEach(message -> requireNonNull(entries.get(message.uid())).safeIn = source.id());
      job.tally().add(Tally.Count.RESTORED, stretch.messages().size());
    }
  }

  private Folder sourceOf(Step step) throws IOException {
    Optional<Folder> source = mailbox.withId(step.source().id());
    return source.isPresent() ? source.get() : mailbox.findOrMake(step.source().name());
  }

  /** Looks for each entry in its places, and finds it at most once in each. */
  private void search(Function<Entry, Stream<Whereabouts>> places, Finder finder)
      throws IOException {
    Map<String, List<Sought>> byFolder =
        batch.stream()
            .flatMap(entry -> places.apply(entry).map(at -> new Sought(entry, at)))
            .collect(Collectors.groupingBy(sought -> sought.at().id()));
    for (Map.Entry<String, List<Sought>> each : byFolder.entrySet()) {
      Optional<Folder> folder = mailbox.withId(each.getKey());
      if (folder.isPresent() && !job.isStopped()) {
        searchIn(folder.get(), each.getValue(), finder);
      }
    }
  }

  private void searchIn(Folder folder, List<Sought> all, Finder finder) throws IOException {
    // The journal is in the order of UIDs, so the first of equal messages has the lowest bound.
    Map<Long, ArrayDeque<Sought>> left =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    sought -> sought.entry().fingerprint,
                    HashMap::new,
                    Collectors.toCollection(ArrayDeque::new)));
    long first = all.stream().mapToLong(sought -> sought.at().firstUid()).min().orElseThrow();
    folder.readPages(
        new Uids(first, folder.lastUid()),
        page -> {
          Map<Long, Entry> found = new HashMap<>();
          for (Message message : page) {
            take(left, message).ifPresent(entry -> found.put(message.uid(), entry));
          }
          if (!found.isEmpty() && job.beat()) {
            finder.found(folder, page, found);
          }
          return !left.isEmpty() && !job.isStopped();
        });
  }

  private static Optional<Entry> take(Map<Long, ArrayDeque<Sought>> left, Message message)
      throws IOException {
    long fingerprint = Fingerprints.exact(message);
    ArrayDeque<Sought> equal = left.get(fingerprint);
    if (equal == null
        || message.uid() < equal.getFirst().at().firstUid()
        || message.flags().contains(ImapFlags.DELETED)) {
      return Optional.empty();
    }
    Entry entry = equal.removeFirst().entry();
    if (equal.isEmpty()) {
      left.remove(fingerprint);
    }
    return Optional.of(entry);
  }
}
