package org.jamespep.matchers.bayes;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jamespep.matchers.site.StateFormat;
import org.jspecify.annotations.Nullable;

/**
 * All that was learnt before the journal began, searched in its stored form: a head, the tokens in
 * the order of their hashes, the remembered messages from old to new, and a checksum.
 */
public final class Snapshot {
  static final int MOST_TOKENS = 200_000;
  static final int MOST_MESSAGES = 50_000;

  private static final StateFormat.Binary FORMAT = new StateFormat.Binary(0x50455042); // PEPB
  private static final int HEAD_BYTES = 5 * Integer.BYTES;
  private static final int FIRST_ROW = StateFormat.Binary.START_BYTES + HEAD_BYTES;
  private static final int ROW_BYTES = Long.BYTES + 3 * Integer.BYTES;
  private static final int LABEL_BYTES = Long.BYTES + 1;

  static final Snapshot EMPTY = write(0, Count.NONE, List.of(), Map.of());

  /** A token, and the last generation in which a lesson had it. */
  private record Row(long token, Count count, int seen) {
    /** Frequent tokens stay, but not for ever, or new ones could never get in. */
    double worth(int generation) {
      return count.total() / (1.0 + generation - seen);
    }
  }

  private final ByteBuffer bytes;
  private final int generation;
  private final Count messages;
  private final int rows;
  private final int labels;

  private Snapshot(ByteBuffer bytes) {
    this.bytes = bytes.position(StateFormat.Binary.START_BYTES);
    this.generation = bytes.getInt();
    this.messages = new Count(bytes.getInt(), bytes.getInt());
    this.rows = bytes.getInt();
    this.labels = bytes.getInt();
  }

  static Snapshot read(byte[] content) throws IOException {
    ByteBuffer in = FORMAT.open(Model.SNAPSHOT, content, HEAD_BYTES + Integer.BYTES);
    Checksums.verify(Model.SNAPSHOT, in, 0, content.length - Integer.BYTES);
    Snapshot read = new Snapshot(in);
    if (read.rows < 0
        || read.labels < 0
        || StateFormat.Binary.START_BYTES + bodyBytes(read.rows, read.labels) != content.length) {
      throw new StateFormat.Damaged(Model.SNAPSHOT);
    }
    return read;
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(bytes.array(), bytes.arrayOffset(), bytes.limit());
  }

  int generation() {
    return generation;
  }

  Count messages() {
    return messages;
  }

  Count count(long token) {
    int low = 0;
    int high = rows - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      long found = bytes.getLong(FIRST_ROW + middle * ROW_BYTES);
      if (found == token) {
        return row(middle).count();
      } else if (found < token) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return Count.NONE;
  }

  @Nullable Label labelOf(long identity) {
    for (int i = 0; i < labels; i++) {
      if (bytes.getLong(labelAt(i)) == identity) {
        return Label.stored(bytes.get(labelAt(i) + Long.BYTES));
      }
    }
    return null;
  }

  /** The next generation, pruned to size. */
  Snapshot plus(Tally tally) {
    int next = generation + 1;
    Map<Long, Label> known = new LinkedHashMap<>();
    for (int i = 0; i < labels; i++) {
      known.put(bytes.getLong(labelAt(i)), Label.stored(bytes.get(labelAt(i) + Long.BYTES)));
    }
    known.putAll(tally.labels());
    for (Iterator<Long> oldest = known.keySet().iterator(); known.size() > MOST_MESSAGES; ) {
      oldest.next();
      oldest.remove();
    }
    return write(next, messages.plus(tally.messages()), pruned(merged(tally, next), next), known);
  }

  private List<Row> merged(Tally tally, int next) {
    List<Row> merged = new ArrayList<>();
    int old = 0;
    for (long token : tally.tokens().keySet().stream().mapToLong(key -> key).sorted().toArray()) {
      while (old < rows && row(old).token() < token) {
        merged.add(row(old++));
      }
      Count count = tally.tokens().getOrDefault(token, Count.NONE);
      if (old < rows && row(old).token() == token) {
        count = count.plus(row(old++).count());
      }
      merged.add(new Row(token, count.atLeastZero(), next));
    }
    while (old < rows) {
      merged.add(row(old++));
    }
    return merged;
  }

  private static List<Row> pruned(List<Row> all, int generation) {
    if (all.size() <= MOST_TOKENS) {
      return all;
    }
    double[] worths = all.stream().mapToDouble(row -> row.worth(generation)).sorted().toArray();
    double least = worths[all.size() - MOST_TOKENS];
    long roomForTies = MOST_TOKENS - Arrays.stream(worths).filter(worth -> worth > least).count();
    List<Row> kept = new ArrayList<>(MOST_TOKENS);
    for (Row row : all) {
      double worth = row.worth(generation);
      if (worth > least || (worth == least && roomForTies-- > 0)) {
        kept.add(row);
      }
    }
    return kept;
  }

  private Row row(int index) {
    int at = FIRST_ROW + index * ROW_BYTES;
    return new Row(
        bytes.getLong(at),
        new Count(bytes.getInt(at + 8), bytes.getInt(at + 12)),
        bytes.getInt(at + 16));
  }

  private int labelAt(int index) {
    return FIRST_ROW + rows * ROW_BYTES + index * LABEL_BYTES;
  }

  private static long bodyBytes(long rows, long labels) {
    return HEAD_BYTES + rows * ROW_BYTES + labels * LABEL_BYTES + Integer.BYTES;
  }

  private static Snapshot write(
      int generation, Count messages, List<Row> rows, Map<Long, Label> labels) {
    ByteBuffer out = FORMAT.start((int) bodyBytes(rows.size(), labels.size()));
    out.putInt(generation).putInt(messages.spam()).putInt(messages.ham());
    out.putInt(rows.size()).putInt(labels.size());
    for (Row row : rows) {
      out.putLong(row.token())
          .putInt(row.count().spam())
          .putInt(row.count().ham())
          .putInt(row.seen());
    }
    labels.forEach((identity, label) -> out.putLong(identity).put(label.code()));
    Checksums.seal(out, 0);
    return new Snapshot(out);
  }
}
