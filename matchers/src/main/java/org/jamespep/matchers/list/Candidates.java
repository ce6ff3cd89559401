package org.jamespep.matchers.list;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.text.LiteralSet;
import org.jamespep.matchers.text.Text;
import org.jspecify.annotations.Nullable;

/** Lines that have to be tried one by one. Only those whose required text is present are tried. */
final class Candidates {
  /** So few tries are not worth timing, beyond what each draws on the budget itself. */
  private static final int FREE_TRIES = 16;

  interface Test {
    Optional<List<String>> find(Text value, Budget budget) throws CannotTell;
  }

  record Line(int number, Test test) {}

  private final String fileName;
  private final List<Line> lines;
  private final LiteralSet literals;
  private final int[] lineOfLiteral;
  private final int[] alwaysTried;

  /** A match of line {@code i} contains one of {@code required.get(i)}, unless that is empty. */
  Candidates(String fileName, List<Line> lines, List<List<String>> required) {
    List<String> all = new ArrayList<>();
    IntStream.Builder owners = IntStream.builder();
    for (int i = 0; i < lines.size(); i++) {
      for (String literal : required.get(i)) {
        all.add(literal);
        owners.add(i);
      }
    }
    this.fileName = fileName;
    this.lines = List.copyOf(lines);
    this.literals = LiteralSet.of(all);
    this.lineOfLiteral = owners.build().toArray();
    this.alwaysTried =
        IntStream.range(0, lines.size()).filter(i -> required.get(i).isEmpty()).toArray();
  }

  /** The first match in file order. A line that cannot be tried does not hide a later match. */
  Optional<List<String>> find(Text value, Budget budget) throws CannotTell {
    if (lines.isEmpty()) {
      return Optional.empty();
    }
    Shortlist shortlist = new Shortlist();
    literals.find(value.folded(), shortlist);
    int[] indexes = shortlist.sorted();
    CannotTell doubt = null;
    for (int i = 0; i < shortlist.size; i++) {
      if (i > 0 && indexes[i] == indexes[i - 1]) {
        continue;
      }
      Line line = lines.get(indexes[i]);
      try {
        Optional<List<String>> match =
            i < FREE_TRIES ? line.test().find(value, budget) : timed(line, value, budget);
        if (match.isPresent()) {
          return match;
        }
      } catch (CannotTell e) {
        doubt = doubt != null ? doubt : PatternList.cannotTell(fileName, line.number(), e.reason());
        if (budget.remainingNanos() <= 0) {
          break;
        }
      }
    }
    if (doubt != null) {
      throw doubt;
    }
    return Optional.empty();
  }

  private static Optional<List<String>> timed(Line line, Text value, Budget budget)
      throws CannotTell {
    long before = budget.remainingNanos();
    if (before <= 0) {
      throw Budget.exhausted();
    }
    long start = System.nanoTime();
    Optional<List<String>> match = line.test().find(value, budget);
    long drawn = before - budget.remainingNanos();
    budget.spend(Math.max(0, System.nanoTime() - start - drawn));
    return match;
  }

  /** An estimate that leaves out the tests themselves. */
  long heapBytes() {
    return literals.heapBytes() + 48L * lines.size() + 4L * lineOfLiteral.length;
  }

  private final class Shortlist implements IntConsumer {
    private int @Nullable [] indexes;
    private int size = alwaysTried.length;

    @Override
    public void accept(int literal) {
      if (indexes == null || size == indexes.length) {
        indexes = Arrays.copyOf(indexes == null ? alwaysTried : indexes, 2 * size + 4);
      }
      indexes[size++] = lineOfLiteral[literal];
    }

    int[] sorted() {
      if (indexes == null) {
        return alwaysTried;
      }
      Arrays.sort(indexes, 0, size);
      return indexes;
    }
  }
}
