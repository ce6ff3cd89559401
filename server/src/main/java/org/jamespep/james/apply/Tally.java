package org.jamespep.james.apply;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Refiling;

/** What a run has read and changed so far. Other threads may read it as it grows. */
@Internal
public final class Tally {
  private static final int MAX_PROBLEMS = 20;
  private static final int MAX_SAMPLES = 100;
  private static final String MOVED = "moved.";
  private static final String COPIED = "copied.";
  private static final String PROBLEM = "problem.";

  /** Each counts messages. */
  public enum Count {
    TOTAL,
    READ,
    CHANGED,
    FLAGGED,
    /** A rule could not tell or was refused, or James would not make the change. */
    TROUBLED,
    RESTORED,
    /** An undo has not found them where the run left them. */
    GONE;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Map<String, Long> counts = new TreeMap<>();
  private final Set<String> problems = new TreeSet<>();

  /** These have subjects in them, and are never stored. */
  private final List<Map<String, Object>> samples = new ArrayList<>();

  public synchronized long of(Count count) {
    return counts.getOrDefault(count.key(), 0L);
  }

  /** The first few, each once. */
  public synchronized List<String> problems() {
    return List.copyOf(problems);
  }

  synchronized void add(Count count, long messages) {
    counts.merge(count.key(), messages, Long::sum);
  }

  synchronized void clear(Count count) {
    counts.remove(count.key());
  }

  synchronized void addProblem(String text) {
    if (problems.size() < MAX_PROBLEMS) {
      problems.add(text);
    }
  }

  synchronized void addChange(Refiling change, Supplier<Map<String, Object>> sample) {
    add(Count.CHANGED, 1);
    add(Count.FLAGGED, change.itself().changesFlags() ? 1 : 0);
    if (change.moves()) {
      counts.merge(MOVED + change.itself().folder(), 1L, Long::sum);
    }
    change.copies().forEach(copy -> counts.merge(COPIED + copy.folder(), 1L, Long::sum));
    if (samples.size() < MAX_SAMPLES) {
      samples.add(sample.get());
    }
  }

  synchronized Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    Stream.of(Count.values()).forEach(count -> json.put(count.key(), of(count)));
    json.put("moved", byFolder(MOVED));
    json.put("copied", byFolder(COPIED));
    json.put("problems", problems());
    json.put("messages", List.copyOf(samples));
    return json;
  }

  private Map<String, Long> byFolder(String prefix) {
    Map<String, Long> found = new TreeMap<>();
    counts.forEach(
        (key, count) -> {
          if (key.startsWith(prefix)) {
            found.put(key.substring(prefix.length()), count);
          }
        });
    return found;
  }

  synchronized Map<String, String> encode() {
    Map<String, String> fields = new TreeMap<>();
    counts.forEach((key, count) -> fields.put(key, count.toString()));
    problems.forEach(problem -> fields.put(PROBLEM + fields.size(), problem));
    return fields;
  }

  static Tally decode(Map<String, String> fields) {
    Tally tally = new Tally();
    fields.forEach(
        (key, value) -> {
          if (key.startsWith(PROBLEM)) {
            tally.problems.add(value);
          } else {
            tally.counts.put(key, Long.parseLong(value));
          }
        });
    return tally;
  }
}
