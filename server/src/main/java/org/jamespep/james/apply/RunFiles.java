package org.jamespep.james.apply;

import java.io.IOException;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.site.StateFormat;

/**
 * One account's committed runs, as every node sees them. One at a time is active. Its server writes
 * to it every few seconds, so one that has fallen silent is taken to have died.
 */
final class RunFiles {
  static final Duration BEAT = Duration.ofSeconds(2);
  static final Duration SILENCE = Duration.ofSeconds(10);
  static final int MAX_KEPT = 50;

  private static final String FOLDER = AccountFiles.STATE + "runs";
  private static final Pattern ID = Pattern.compile("[0-9a-f]{16}");
  private static final String TALLY = "tally.";

  /**
   * @param owner differs each time that the run is taken up, to apply it or to undo it
   */
  private record Entry(Run run, String owner, Instant heard, boolean cancelAsked) {}

  private final AccountFiles files;
  private final Clock clock;

  RunFiles(AccountFiles files, Clock clock) {
    this.files = files;
    this.clock = clock;
  }

  /** Later runs have ids that sort later. */
  static String newId(Instant now) {
    return HexFormat.of()
        .toHexDigits((now.toEpochMilli() << 20) + ThreadLocalRandom.current().nextInt(1 << 20));
  }

  Journal journalOf(String id) {
    return new Journal(files, FOLDER + "/" + id + ".journal");
  }

  /** Newest first. */
  List<Run> all() throws IOException {
    List<Run> runs = new ArrayList<>();
    for (String id : ids()) {
      try {
        find(id).ifPresent(runs::add);
      } catch (StateFormat.Damaged ignored) {
        // It must not stand in the way of other runs. A request for it by its id says what is
        // wrong.
      }
    }
    return runs;
  }

  private List<String> ids() throws IOException {
    return files.list(FOLDER).stream()
        .map(file -> file.name().substring(FOLDER.length() + 1))
        .filter(ID.asMatchPredicate())
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  Optional<Run> find(String id) throws IOException {
    return read(id)
        .map(
            entry -> {
              Run run = entry.run();
              boolean silent = entry.heard().plus(SILENCE).isBefore(clock.instant());
              return run.state().isActive() && silent
                  ? run.with(Run.State.INTERRUPTED, "", run.tally())
                  : run;
            });
  }

  /** Makes this the active run, and returns the one that is in its way if there is one. */
  Optional<Run> claim(Run run, String owner) throws IOException {
    return files.exclusively(
        () -> {
          List<Run> all = all();
          Optional<Run> active = all.stream().filter(other -> other.state().isActive()).findFirst();
          if (active.isPresent()) {
            return active;
          }
          for (Run other : all) {
            // Its server may only have been slow. It stops when it finds that it has no owner.
            if (other.state() == Run.State.INTERRUPTED
                && !read(other.id()).orElseThrow().owner().isEmpty()) {
              write(new Entry(other, "", clock.instant(), false));
            }
          }
          write(new Entry(run, owner, clock.instant(), false));
          for (String old : ids().stream().skip(MAX_KEPT).toList()) {
            forget(old);
          }
          return Optional.empty();
        });
  }

  /** Stores how a run stands, and returns whether it may go on. */
  boolean update(Supplier<Run> latest, String owner) throws IOException {
    return files.exclusively(
        () -> {
          Run run = latest.get();
          Optional<Entry> own = read(run.id()).filter(entry -> entry.owner().equals(owner));
          if (own.isEmpty()) {
            return false;
          }
          write(new Entry(run, owner, clock.instant(), own.get().cancelAsked()));
          return !own.get().cancelAsked();
        });
  }

  void askToCancel(String id) throws IOException {
    files.exclusively(
        () -> {
          Optional<Entry> entry = read(id);
          if (entry.isPresent()) {
            write(new Entry(entry.get().run(), entry.get().owner(), entry.get().heard(), true));
          }
          return true;
        });
  }

  void forget(String id) throws IOException {
    if (fileOf(id).checkVersion()) {
      files.delete(journalOf(id).name());
      fileOf(id).delete();
    }
  }

  private StateFile<Properties> fileOf(String id) {
    return new StateFile<>(files, FOLDER + "/" + id, new StateFormat.Keyed());
  }

  private void write(Entry entry) throws IOException {
    Run run = entry.run();
    Properties fields = new Properties();
    fields.setProperty("rules", run.rules());
    fields.setProperty("folders", String.join("\n", run.folders()));
    fields.setProperty("started", run.started().toString());
    fields.setProperty("state", run.state().name());
    fields.setProperty("error", run.error());
    fields.setProperty("owner", entry.owner());
    fields.setProperty("heard", entry.heard().toString());
    fields.setProperty("cancel", Boolean.toString(entry.cancelAsked()));
    run.tally().encode().forEach((key, value) -> fields.setProperty(TALLY + key, value));
    fileOf(run.id()).replace(fields);
  }

  private Optional<Entry> read(String id) throws IOException {
    try {
      return ID.matcher(id).matches()
          ? fileOf(id).read().map(fields -> entryOf(id, fields))
          : Optional.empty();
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new StateFormat.Damaged(fileOf(id).name(), e);
    }
  }

  private static Entry entryOf(String id, Properties fields) {
    Map<String, String> tally =
        fields.stringPropertyNames().stream()
            .filter(key -> key.startsWith(TALLY))
            .collect(Collectors.toMap(key -> key.substring(TALLY.length()), fields::getProperty));
    return new Entry(
        new Run(
            id,
            true,
            fields.getProperty("rules", ""),
            fields.getProperty("folders", "").lines().toList(),
            Instant.parse(fields.getProperty("started", "")),
            Run.State.valueOf(fields.getProperty("state", "")),
            fields.getProperty("error", ""),
            Tally.decode(tally)),
        fields.getProperty("owner", ""),
        Instant.parse(fields.getProperty("heard", "")),
        Boolean.parseBoolean(fields.getProperty("cancel")));
  }
}
