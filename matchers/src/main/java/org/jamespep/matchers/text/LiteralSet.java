package org.jamespep.matchers.text;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds which of many strings occur in a text, in one pass (Aho-Corasick). It compares chars
 * exactly, so give it {@linkplain Text#folded folded} strings. Immutable.
 */
public final class LiteralSet {
  private static final int NONE = -1;
  private static final int NODES_PER_ROW = 8;
  private static final int MOST_ROWS = 4096;

  // Trie nodes are numbered breadth first from the root, 0, so siblings are adjacent and sorted.
  private final char[] label;
  private final int[] firstChild;
  private final int[] fallback;

  /** By node, the id of the longest literal that ends there. */
  private final int[] firstEnding;

  /** By id, the next literal that ends wherever this one does. */
  private final int[] nextEnding;

  // A scan spends most of its time near the root, so those nodes have a row of ready-made moves.
  // ASCII chars that occur in a literal have a column each; the others share column 0.
  private final short[] column = new short[128];
  private final int columns;
  private final int rows;
  private final int[] moves;

  /** Only for an automaton so large that its moves would miss the processor's cache. */
  private final @Nullable PrefixFilter filter;

  /** A literal's id is its index in the list. Duplicates and empty strings are allowed. */
  public static LiteralSet of(List<String> literals) {
    return new LiteralSet(literals.toArray(String[]::new));
  }

  /** What these literals add to a set if they share no prefix, apart from its bounded tables. */
  public static long trieBytes(List<String> literals) {
    long bytes = 0;
    for (String literal : literals) {
      bytes += 4 + 14L * literal.length();
    }
    return bytes;
  }

  private LiteralSet(String[] literals) {
    int[] order = sortedIds(literals);
    int[] shared = new int[order.length];
    int longest = Arrays.stream(literals).mapToInt(String::length).max().orElse(0);
    int[] nextAtDepth = new int[longest + 2];
    for (int i = 0; i < order.length; i++) {
      String literal = literals[order[i]];
      shared[i] = i == 0 ? 0 : commonPrefix(literals[order[i - 1]], literal);
      for (int depth = shared[i] + 1; depth <= literal.length(); depth++) {
        nextAtDepth[depth]++;
      }
    }
    int nodes = 1;
    for (int depth = 1; depth < nextAtDepth.length; depth++) {
      int width = nextAtDepth[depth];
      nextAtDepth[depth] = nodes;
      nodes += width;
    }
    label = new char[nodes];
    firstChild = new int[nodes + 1];
    fallback = new int[nodes];
    firstEnding = new int[nodes];
    nextEnding = new int[literals.length];
    buildTrie(literals, order, shared, nextAtDepth);

    short used = 1;
    for (int node = 1; node < nodes; node++) {
      if (label[node] < column.length && column[label[node]] == 0) {
        column[label[node]] = used++;
      }
    }
    columns = used;
    rows = Math.min(MOST_ROWS, 1 + nodes / NODES_PER_ROW);
    moves = new int[rows * columns];
    for (int node = 0; node < nodes; node++) {
      link(node);
    }
    filter = rows == MOST_ROWS && firstEnding[0] == NONE ? new PrefixFilter(literals) : null;
  }

  private static int[] sortedIds(String[] literals) {
    Integer[] ids = new Integer[literals.length];
    Arrays.setAll(ids, id -> id);
    Arrays.sort(ids, (a, b) -> literals[a].compareTo(literals[b]));
    return Arrays.stream(ids).mapToInt(id -> id).toArray();
  }

  private static int commonPrefix(String a, String b) {
    int length = 0;
    while (length < a.length() && length < b.length() && a.charAt(length) == b.charAt(length)) {
      length++;
    }
    return length;
  }

  /** In sorted order, each literal's path so far is the newest node at each depth. */
  private void buildTrie(String[] literals, int[] order, int[] shared, int[] nextAtDepth) {
    Arrays.fill(firstEnding, NONE);
    nextAtDepth[0] = 1;
    firstChild[0] = 1;
    firstChild[label.length] = label.length;
    for (int i = 0; i < order.length; i++) {
      String literal = literals[order[i]];
      for (int depth = shared[i] + 1; depth <= literal.length(); depth++) {
        int node = nextAtDepth[depth]++;
        label[node] = literal.charAt(depth - 1);
        firstChild[node] = nextAtDepth[depth + 1];
      }
      int end = nextAtDepth[literal.length()] - 1;
      nextEnding[order[i]] = firstEnding[end];
      firstEnding[end] = order[i];
    }
  }

  /** Completes a node. Every shallower node is complete already. */
  private void link(int node) {
    if (node > 0) {
      int inherited = firstEnding[fallback[node]];
      int last = firstEnding[node];
      if (last == NONE) {
        firstEnding[node] = inherited;
      } else {
        while (nextEnding[last] != NONE) {
          last = nextEnding[last];
        }
        nextEnding[last] = inherited;
      }
    }
    if (node < rows) {
      System.arraycopy(moves, fallback[node] * columns, moves, node * columns, columns);
    }
    for (int child = firstChild[node]; child < firstChild[node + 1]; child++) {
      char c = label[child];
      fallback[child] = node == 0 ? 0 : move(fallback[node], c);
      if (node < rows && c < column.length) {
        moves[node * columns + column[c]] = child;
      }
    }
  }

  private int move(int from, char c) {
    for (int node = from; ; node = fallback[node]) {
      if (node < rows && c < column.length) {
        return moves[node * columns + column[c]];
      }
      int child = Arrays.binarySearch(label, firstChild[node], firstChild[node + 1], c);
      if (child >= 0 || node == 0) {
        return Math.max(child, 0);
      }
    }
  }

  /**
   * Reports the id of each literal that occurs, once and in no set order. A miss allocates nothing.
   */
  public void find(String folded, IntConsumer found) {
    Set<Integer> reported = report(0, null, found);
    int node = 0;
    for (int i = filter == null ? 0 : filter.earliestStart(folded); i < folded.length(); i++) {
      node = move(node, folded.charAt(i));
      if (firstEnding[node] != NONE) {
        reported = report(node, reported, found);
      }
    }
  }

  private @Nullable Set<Integer> report(
      int node, @Nullable Set<Integer> before, IntConsumer found) {
    if (firstEnding[node] == NONE) {
      return before;
    }
    Set<Integer> reported = before == null ? new HashSet<>() : before;
    // The rest of a chain was reported along with its first known member.
    for (int id = firstEnding[node]; id != NONE && reported.add(id); id = nextEnding[id]) {
      found.accept(id);
    }
    return reported;
  }

  /** An estimate, for caches. */
  public long heapBytes() {
    long filterBytes = filter == null ? 0 : filter.heapBytes();
    return 420 + filterBytes + 14L * label.length + 4L * nextEnding.length + 4L * moves.length;
  }
}
