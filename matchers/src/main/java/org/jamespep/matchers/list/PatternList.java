package org.jamespep.matchers.list;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.site.Room;
import org.jamespep.matchers.text.Text;

/** A list file, ready for look-ups. Lines are trimmed and blank ones ignored. Immutable. */
public final class PatternList {
  private static final int MOST_BAD_LINES = 1000;
  private static final long BAD_LINE_BYTES = 150;

  /** A line that is not valid for the kind of list. Lines count from 1. */
  public record BadLine(int line, String reason) {}

  private final String fileName;
  private final Entries entries;
  private final List<BadLine> badLines;

  public static PatternList of(ListKind kind, String fileName, List<String> lines) {
    return of(
        kind,
        fileName,
        lines.iterator(),
        new Room(Limits.STANDARD.with(Limit.COMPILED_BYTES, Long.MAX_VALUE)));
  }

  /** A list of which no look-up can tell. */
  static PatternList refused(String fileName, int line, BadSyntax cause) {
    return new PatternList(
        fileName, new LiteralEntries.Builder().build(), List.of(new BadLine(line, cause.reason())));
  }

  private PatternList(String fileName, Entries entries, List<BadLine> badLines) {
    this.fileName = fileName;
    this.entries = entries;
    this.badLines = List.copyOf(badLines);
  }

  static PatternList of(ListKind kind, String fileName, Iterator<String> lines, Room room) {
    Entries.Builder builder =
        switch (kind) {
          case WILDCARD -> new WildcardEntries.Builder(fileName);
          case LITERAL -> new LiteralEntries.Builder();
          case IPLIST -> new NetworkEntries.Builder();
          case REGEX -> new RegexEntries.Builder(fileName);
        };
    List<BadLine> bad = new ArrayList<>();
    long badBytes = 0;
    for (int line = 1; lines.hasNext(); line++) {
      String entry = trim(lines.next());
      try {
        if (!entry.isEmpty()) {
          builder.add(line, entry);
        }
      } catch (BadSyntax e) {
        // Those that are not kept count too, which bounds the time spent on them.
        badBytes += BAD_LINE_BYTES;
        if (bad.size() < MOST_BAD_LINES) {
          bad.add(new BadLine(line, e.reason()));
        }
      }
      try {
        room.check(builder.heapBytes() + badBytes);
      } catch (BadSyntax e) {
        return refused(fileName, line, e);
      }
    }
    return new PatternList(fileName, builder.build(), bad);
  }

  /**
   * Looks for a line that matches.
   *
   * @return on a match, the groups of the first matching regex, or no groups for other kinds
   * @throws CannotTell if no line matches but some line is invalid or could not be tried
   */
  public Optional<List<String>> find(Text value, Budget budget) throws CannotTell {
    Optional<List<String>> match = entries.find(value, budget);
    if (match.isEmpty() && !badLines.isEmpty()) {
      throw cannotTell(fileName, badLines.get(0).line(), badLines.get(0).reason());
    }
    return match;
  }

  /** The invalid lines in order, up to the first thousand. */
  public List<BadLine> badLines() {
    return badLines;
  }

  long heapBytes() {
    return 100 + entries.heapBytes() + BAD_LINE_BYTES * badLines.size();
  }

  static CannotTell cannotTell(String fileName, int line, String reason) {
    return new CannotTell(fileName + ":" + line + ": " + reason);
  }

  static String trim(String line) {
    int start = 0;
    int end = line.length();
    while (start < end && isBlank(line.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(line.charAt(end - 1))) {
      end--;
    }
    return line.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || c == '\uFEFF';
  }
}
