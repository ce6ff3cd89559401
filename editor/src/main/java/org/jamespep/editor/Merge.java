package org.jamespep.editor;

import com.github.difflib.algorithm.Change;
import com.github.difflib.algorithm.DiffAlgorithmListener;
import com.github.difflib.algorithm.myers.MyersDiff;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A three-way merge, by lines, of the server's text and the user's against the one that both began
 * from. Where both have changed a line, it keeps both.
 */
final class Merge {
  private static final int MAX_LINES = 100_000;
  private static final int MAX_DIFFERENCES = 2_000;

  /** Lines that take the place of the base's from {@code start} up to {@code end}. */
  private record Edit(boolean isMine, int start, int end, List<String> lines) {}

  private final List<String> base;
  private final boolean hasComments;
  private final List<String> merged = new ArrayList<>();
  private final List<Integer> conflicts = new ArrayList<>();

  private Merge(List<String> base, boolean hasComments) {
    this.base = base;
    this.hasComments = hasComments;
  }

  /** Answers with the text, and the line at which each conflict starts. */
  static Map<String, ?> run(Form form) {
    Merge merge = new Merge(linesOf(form.text("base")), form.flag("comments"));
    merge.take(linesOf(form.text("theirs")), linesOf(form.text("mine")));
    return Map.of(
        "text",
        merge.merged.stream().map(line -> line + "\n").collect(Collectors.joining()),
        "conflicts",
        merge.conflicts);
  }

  private void take(List<String> theirs, List<String> mine) {
    List<Edit> edits =
        Stream.concat(edits(base, theirs, false).stream(), edits(base, mine, true).stream())
            .sorted(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end))
            .toList();
    int done = 0;
    for (int next = 0; next < edits.size(); ) {
      int first = next;
      Edit furthest = edits.get(next++);
      for (; next < edits.size() && meet(furthest, edits.get(next)); next++) {
        furthest = edits.get(next).end() >= furthest.end() ? edits.get(next) : furthest;
      }
      int start = edits.get(first).start();
      merged.addAll(base.subList(done, start));
      done = furthest.end();
      List<Edit> group = edits.subList(first, next);
      if (group.size() == 1) {
        merged.addAll(furthest.lines());
      } else {
        keepBoth(side(group, false, start, done), side(group, true, start, done), start < done);
      }
    }
    merged.addAll(base.subList(done, base.size()));
  }

  /** Edits of neighbouring lines are independent, unless they bring the same line. */
  private static boolean meet(Edit earlier, Edit later) {
    return later.start() < earlier.end()
        || (later.start() == earlier.end()
            && later.lines().stream()
                .filter(line -> !line.isBlank())
                .anyMatch(new HashSet<>(earlier.lines())::contains));
  }

  /** What one side has made of a part of the base. */
  private List<String> side(List<Edit> group, boolean mine, int start, int end) {
    List<String> lines = new ArrayList<>();
    int done = start;
    for (Edit edit : group) {
      if (edit.isMine() == mine) {
        lines.addAll(base.subList(done, edit.start()));
        lines.addAll(edit.lines());
        done = edit.end();
      }
    }
    lines.addAll(base.subList(done, end));
    return lines;
  }

  /**
   * The lines that the two share come once. Where one only adds more than the other, they agree.
   */
  private void keepBoth(List<String> theirs, List<String> mine, boolean replacesBase) {
    int done = 0;
    for (Edit difference : edits(theirs, mine, true)) {
      merged.addAll(theirs.subList(done, difference.start()));
      done = difference.end();
      boolean isConflict =
          replacesBase || (difference.start() < done && !difference.lines().isEmpty());
      if (isConflict) {
        conflicts.add(merged.size() + 1);
      }
      mark(isConflict, "<<< Changed in both. The server has:");
      merged.addAll(theirs.subList(difference.start(), done));
      mark(isConflict, "=== You have:");
      merged.addAll(difference.lines());
      mark(isConflict, ">>> Keep one, and delete these three comments.");
    }
    merged.addAll(theirs.subList(done, theirs.size()));
  }

  private void mark(boolean isConflict, String comment) {
    if (isConflict && hasComments) {
      merged.add("# " + comment);
    }
  }

  /** In order, with an unchanged line between any two. */
  private static List<Edit> edits(List<String> from, List<String> to, boolean mine) {
    List<Change> changes =
        new ArrayList<>(new MyersDiff<String>().computeDiff(from, to, new Bound()));
    changes.sort(Comparator.comparingInt(change -> change.startOriginal + change.startRevised));
    List<Edit> edits = new ArrayList<>();
    for (int next = 0; next < changes.size(); ) {
      Change first = changes.get(next++);
      Change last = first;
      while (next < changes.size() && changes.get(next).startOriginal == last.endOriginal) {
        last = changes.get(next++);
      }
      List<String> lines = to.subList(first.startRevised, last.endRevised);
      edits.add(new Edit(mine, first.startOriginal, last.endOriginal, lines));
    }
    return edits;
  }

  private static List<String> linesOf(String text) {
    List<String> lines = text.lines().limit(MAX_LINES + 1).toList();
    if (lines.size() > MAX_LINES) {
      throw new Rejection(422, "These texts are too long to be put together. Choose one.");
    }
    return lines;
  }

  /** A diff's time and memory grow with the square of the differences. */
  private static final class Bound implements DiffAlgorithmListener {
    @Override
    public void diffStart() {}

    @Override
    public void diffStep(int differences, int most) {
      if (differences > MAX_DIFFERENCES) {
        throw new Rejection(422, "These texts differ too much to be put together. Choose one.");
      }
    }

    @Override
    public void diffEnd() {}
  }
}
