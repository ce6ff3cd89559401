package org.jamespep.matchers.list;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.text.LiteralSet;
import org.jamespep.matchers.text.Seen;
import org.jamespep.matchers.text.Text;
import org.jamespep.matchers.text.Wildcard;

/**
 * The lines of a wildcard list. The usual shapes, {@code a}, {@code a*} and {@code *a}, are hashed.
 */
record WildcardEntries(
    KeySet whole, KeySet starts, KeySet ends, Candidates others, long patternBytes)
    implements Entries {
  @Override
  public Optional<List<String>> find(Text value, Budget budget) throws CannotTell {
    String text = value.folded();
    return whole.foundIn(text) || ends.foundIn(text) || starts.foundIn(text)
        ? MATCH
        : others.find(value, budget);
  }

  @Override
  public long heapBytes() {
    return whole.heapBytes()
        + starts.heapBytes()
        + ends.heapBytes()
        + others.heapBytes()
        + patternBytes;
  }

  static final class Builder implements Entries.Builder {
    private static final Pattern DOMAIN = Pattern.compile("@[*.]*+[\\p{L}\\p{N}][^\\s@]*+");

    /** A name with a wildcard is left out: the line was written to test the name too. */
    private static final Pattern MAILBOX =
        Pattern.compile("[^<*]*+<([^\\s<>@]++@[*.]*+[\\p{L}\\p{N}][^\\s<>@]*+)>");

    private final String fileName;
    private final KeySet whole = new KeySet(KeySet.Place.WHOLE);
    private final KeySet starts = new KeySet(KeySet.Place.START);
    private final KeySet ends = new KeySet(KeySet.Place.END);
    private final Set<String> seen = new HashSet<>();
    private final List<Wildcard> patterns = new ArrayList<>();
    private final List<Candidates.Line> lines = new ArrayList<>();
    private final Map<String, Integer> uses = new HashMap<>();
    private long patternBytes;
    private long indexBytes;

    Builder(String fileName) {
      this.fileName = fileName;
    }

    @Override
    public void add(int line, String entry) {
      // The backslash is there when a message supplied the text, which must stand for itself.
      boolean escaped = entry.startsWith("\\@");
      addAsSeenToo(line, escaped ? entry.substring(1) : entry);
      if (entry.startsWith("@") && DOMAIN.matcher(entry).matches()) {
        addAsSeenToo(line, "*" + entry);
      } else if (entry.endsWith(">")) {
        Matcher mailbox = MAILBOX.matcher(entry);
        if (mailbox.matches()) {
          addAsSeenToo(line, mailbox.group(1));
        }
      }
    }

    private void addAsSeenToo(int line, String entry) {
      addPattern(line, entry);
      Seen.ofPattern(entry).ifPresent(seen -> addPattern(line, seen));
    }

    private void addPattern(int line, String entry) {
      Wildcard pattern = Wildcard.compile(entry);
      List<String> literals = pattern.literals();
      boolean oneStar = pattern.wildcards().equals("*");
      if (literals.size() == 1) {
        whole.add(literals.get(0));
      } else if (oneStar && literals.get(0).isEmpty() && !literals.get(1).isEmpty()) {
        ends.add(literals.get(1));
      } else if (oneStar && literals.get(1).isEmpty() && !literals.get(0).isEmpty()) {
        starts.add(literals.get(0));
      } else if (seen.add(entry)) {
        patterns.add(pattern);
        lines.add(
            new Candidates.Line(
                line,
                (value, budget) -> pattern.matches(value, budget) ? MATCH : Optional.empty()));
        literals.forEach(literal -> uses.merge(literal, 1, Integer::sum));
        patternBytes += 100 + 32L * literals.size() + 2L * entry.length();
        indexBytes += 48 + LiteralSet.trieBytes(literals);
      }
    }

    @Override
    public long heapBytes() {
      return whole.heapBytes() + starts.heapBytes() + ends.heapBytes() + patternBytes + indexBytes;
    }

    @Override
    public Entries build() {
      List<List<String>> required = patterns.stream().map(this::rarestLiteral).toList();
      return new WildcardEntries(
          whole.trimmed(),
          starts.trimmed(),
          ends.trimmed(),
          new Candidates(fileName, lines, required),
          patternBytes);
    }

    /** The longest would not do: thousands of lines may share {@code @example.org}. */
    private List<String> rarestLiteral(Wildcard pattern) {
      String best = "";
      int fewest = Integer.MAX_VALUE;
      for (String literal : pattern.literals()) {
        int count = uses.getOrDefault(literal, 0);
        if (!literal.isEmpty()
            && (count < fewest || (count == fewest && literal.length() > best.length()))) {
          best = literal;
          fewest = count;
        }
      }
      return best.isEmpty() ? List.of() : List.of(best);
    }
  }
}
