package org.jamespep.editor.outline;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.jamespep.compiler.chain.Step;
import org.jamespep.matchers.text.Words;

/**
 * Finds the lines that only make sense together: from a jump to its label, and from a time or date
 * range to its end.
 */
final class Blocks {
  private final List<Line> lines;
  private final IntPredicate isBound;
  private final Map<String, NavigableSet<Integer>> closers = new HashMap<>();

  /** Of the two states, off and on, those in which a block has been left open. */
  private final Set<Boolean> leftOpen = new HashSet<>();

  /**
   * @param isBound whether the line at an index is one that no block may have
   */
  Blocks(List<Line> lines, IntPredicate isBound) {
    this.lines = lines;
    this.isBound = isBound;
    for (int i = 0; i < lines.size(); i++) {
      Optional<String> closed = closes(lines.get(i));
      if (closed.isPresent()) {
        closers.computeIfAbsent(key(closed.get(), lines.get(i)), any -> new TreeSet<>()).add(i);
      }
    }
  }

  static boolean isEdge(Line line) {
    return opens(line).isPresent() || closes(line).isPresent();
  }

  /** If so, the end of any other block that came below it would end that one too. */
  boolean isAnyLeftOpen() {
    return leftOpen.contains(false);
  }

  /** The index after the block that starts here, if one does. Ask from the top down. */
  OptionalInt endOf(int start) {
    boolean off = lines.get(start).isOff();
    if (opens(lines.get(start)).isEmpty() || leftOpen.contains(off)) {
      return OptionalInt.empty();
    }
    int last = start;
    for (int i = start; i <= last; i++) {
      if (i == lines.size() || isBound.test(i) || (off && !lines.get(i).isOff())) {
        leftOpen.add(off);
        return OptionalInt.empty();
      }
      if (lines.get(i).isOff() == off) {
        last = Math.max(last, closerOf(i));
      }
    }
    return OptionalInt.of(last + 1);
  }

  /** The line itself if it opens nothing, and the end of the file if nothing closes it. */
  private int closerOf(int index) {
    Line line = lines.get(index);
    return opens(line)
        .map(
            name ->
                Optional.ofNullable(closers.get(key(name, line)))
                    .map(all -> all.higher(index))
                    .orElse(lines.size()))
        .orElse(index);
  }

  private static String key(String name, Line line) {
    return line.isOff() + name.toLowerCase(Locale.ROOT);
  }

  private static Optional<String> opens(Line line) {
    Step step = line.step().orElse(null);
    if (step instanceof Step.Gate gate && !isBare(gate)) {
      return Optional.of(gate.window().name());
    }
    if (step instanceof Step.Broken broken) {
      return broken.window().map(Step.Window::name);
    }
    // A label with a reference may be any, and none has an empty name.
    return line.pair()
        .flatMap(pair -> pair.mailet().jumpLabel())
        .map(label -> "@" + label.constant().orElse(""));
  }

  private static Optional<String> closes(Line line) {
    Step step = line.step().orElse(null);
    if (step instanceof Step.Gate gate && isBare(gate)) {
      return Optional.of(gate.window().name());
    }
    return step instanceof Step.Label label ? Optional.of("@" + label.name()) : Optional.empty();
  }

  private static boolean isBare(Step.Gate gate) {
    Words words = new Words(gate.source());
    return words.take(gate.window().name()) && words.atEnd();
  }
}
