package org.jamespep.james.learning;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The changes that wait in memory, and whose turn it is. No method here waits for any work. */
final class Backlog {
  static final int MAX_PER_ACCOUNT = 50_000;
  static final int MAX_IN_ALL = 200_000;
  static final int MAX_READS_PER_TURN = 100;

  private static final class Line {
    final Deque<Heard> changes = new ArrayDeque<>();

    /** When it needs a turn even if there are no changes. */
    long due = Long.MAX_VALUE;

    long restsUntil;
    long lastHeard;
  }

  private final Map<String, Line> lines = new LinkedHashMap<>();
  private int size;
  private long leftOut;

  /** Takes the changes of one event. Returns whether any message should be read while it lasts. */
  synchronized boolean add(String login, List<Change> changes, long now) {
    Line line = lineOf(login);
    // Events keep their order even within a millisecond.
    line.lastHeard = Math.max(now, line.lastHeard + 1);
    int room = Math.min(MAX_PER_ACCOUNT - line.changes.size(), MAX_IN_ALL - size);
    int taken = Math.min(room, changes.size());
    changes
        .subList(0, taken)
        .forEach(change -> line.changes.add(new Heard(change, line.lastHeard)));
    size += taken;
    leftOut += changes.size() - taken;
    return taken > 0 && line.changes.getLast().needsReading();
  }

  /** Those who get one turn each in the next round. */
  synchronized List<String> due(long now) {
    lines.values().removeIf(line -> line.changes.isEmpty() && line.due == Long.MAX_VALUE);
    return those(line -> line.restsUntil <= now && (!line.changes.isEmpty() || line.due <= now));
  }

  synchronized List<String> withChanges() {
    return those(line -> !line.changes.isEmpty());
  }

  private List<String> those(Predicate<Line> wanted) {
    return lines.entrySet().stream()
        .filter(entry -> wanted.test(entry.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Begins an account's turn, and returns the changes for it. */
  synchronized List<Heard> take(String login) {
    Line line = lineOf(login);
    line.due = Long.MAX_VALUE;
    List<Heard> taken = new ArrayList<>();
    for (int reads = 0; reads < MAX_READS_PER_TURN && !line.changes.isEmpty(); ) {
      Heard next = line.changes.remove();
      taken.add(next);
      reads += next.needsReading() ? 1 : 0;
    }
    size -= taken.size();
    return taken;
  }

  /** Asks for a turn at some time. An account that has caught up gets none until it has rested. */
  synchronized void remind(String login, long due, long restsUntil) {
    Line line = lineOf(login);
    line.due = Math.min(line.due, due);
    line.restsUntil = line.changes.size() < MAX_READS_PER_TURN ? restsUntil : 0;
  }

  /** How many changes have found no room since this was last asked. */
  synchronized long takeLeftOut() {
    long count = leftOut;
    leftOut = 0;
    return count;
  }

  private Line lineOf(String login) {
    return lines.computeIfAbsent(login, first -> new Line());
  }
}
