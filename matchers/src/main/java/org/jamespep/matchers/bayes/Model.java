package org.jamespep.matchers.bayes;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.FileSource;

/** What one account's filter knows: a snapshot, and a journal of later lessons. Immutable. */
public final class Model {
  static final String FOLDER = ".pep/bayes";
  public static final String SNAPSHOT = FOLDER + "/model";
  public static final String JOURNAL = FOLDER + "/journal";

  /** There is no score until this many messages of each kind have been learnt. */
  public static final int LEAST_MESSAGES = 20;

  /** The manual's advice: a score above this is spam. */
  public static final int THRESHOLD = 60;

  public static final Model EMPTY = of(Snapshot.EMPTY);

  private static final int MOST_JOURNAL_BYTES = 512 << 10;

  private final Snapshot snapshot;
  private final Journal journal;

  private Model(Snapshot snapshot, Journal journal) {
    this.snapshot = snapshot;
    this.journal = journal;
  }

  public static Model of(Snapshot snapshot) {
    return new Model(snapshot, Journal.absent(snapshot.generation()));
  }

  /** Needs no lock. Throws if the files are damaged or in another format. */
  public static Model read(FileSource files, FileCache cache) throws IOException {
    // In this order, a snapshot that is written meanwhile already holds the journal's lessons.
    Optional<Journal> journal = ModelFile.JOURNAL.in(files, cache);
    Snapshot snapshot = ModelFile.SNAPSHOT.in(files, cache).orElse(Snapshot.EMPTY);
    if (journal.isEmpty() || journal.get().generation() < snapshot.generation()) {
      return of(snapshot);
    }
    if (journal.get().generation() > snapshot.generation()) {
      throw ModelFile.SNAPSHOT.unusable("it is missing, or older than its journal");
    }
    return new Model(snapshot, journal.get());
  }

  public Count messages() {
    return snapshot.messages().plus(journal.tally().messages());
  }

  public boolean isTrained() {
    return Math.min(messages().spam(), messages().ham()) >= LEAST_MESSAGES;
  }

  /** From 0 for good mail to 100 for spam; empty until trained. */
  public OptionalInt score(Tokens tokens) {
    if (!isTrained()) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        Odds.score(messages(), Arrays.stream(tokens.hashes()).mapToObj(this::count).toList()));
  }

  Count count(long token) {
    return snapshot
        .count(token)
        .plus(journal.tally().tokens().getOrDefault(token, Count.NONE))
        .atLeastZero();
  }

  /** Leaves out what is known already, or said earlier in the list. */
  public List<Lesson> lessonsIn(List<Example> examples) {
    Map<Long, Label> recent = new HashMap<>(journal.tally().labels());
    List<Lesson> lessons = new ArrayList<>();
    for (Example example : examples) {
      long identity = example.tokens().identity();
      Label before = recent.put(identity, example.label());
      if (before == null) {
        before = snapshot.labelOf(identity);
      }
      if (before != example.label()) {
        lessons.add(new Lesson(example, before != null));
      }
    }
    return lessons;
  }

  /** Whether a journal file is in use; if not, any that exists is left over and may be replaced. */
  public boolean hasJournal() {
    return journal.bytes() > 0;
  }

  public boolean journalCanTake(List<Lesson> lessons) {
    return !journal.torn()
        && journal.bytes() + lessons.stream().mapToLong(Journal::bytesOf).sum()
            <= MOST_JOURNAL_BYTES;
  }

  /** Writes what the journal file must gain. */
  public void writeToJournal(List<Lesson> lessons, OutputStream out) throws IOException {
    journal.writeMore(lessons, out);
  }

  /** A snapshot of all this and the lessons too, which makes the journal obsolete. */
  public Snapshot snapshotWith(List<Lesson> lessons) {
    List<Lesson> all = new ArrayList<>(journal.tally().lessons());
    all.addAll(lessons);
    return snapshot.plus(new Tally(all));
  }
}
