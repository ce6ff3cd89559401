package org.jamespep.james.postgres;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * A file that is fetched as it is read: first a little, which is all that most readers want, and
 * then the rest from one snapshot. What is skipped before that is never fetched.
 */
final class LargeFile extends InputStream {
  private static final int FIRST_BYTES = 16 << 10;

  /** The parts of the chunks that lie in a range. It lacks only which file is meant. */
  static final String RANGE =
      """
      SELECT substring(data FROM (greatest(low - start, 0) + 1)::int
                       FOR least(high - greatest(low, start), octet_length(data))::int)
      FROM (SELECT ?::bigint AS low, ?::bigint AS high, (%s) AS wanted) AS range, pep_chunk
      WHERE file = wanted AND start < high
        AND start >= (SELECT max(start) FROM pep_chunk WHERE file = wanted AND start <= low)
      ORDER BY start""";

  private static final String RANGE_IF_UNCHANGED =
      RANGE.formatted("SELECT file FROM pep_chunk WHERE file = ? AND start = ? AND xmin::text = ?");

  /**
   * A file as it was opened. Anything but an append changes or deletes the chunk that was its last,
   * which is known by its start and the transaction that wrote it.
   */
  record Opened(long id, long size, long lastStart, String lastWriter) {}

  private final Connections connections;
  private final String name;
  private final Opened file;
  private InputStream fetched = InputStream.nullInputStream();
  private boolean started;
  private long position;
  private long fetchedUpTo;

  LargeFile(Connections connections, String name, Opened file) {
    this.connections = connections;
    this.name = name;
    this.file = file;
  }

  @Override
  public long skip(long count) throws IOException {
    long step =
        position < fetchedUpTo
            ? fetched.skip(Math.max(0, Math.min(count, fetchedUpTo - position)))
            : Math.max(0, Math.min(count, file.size() - position));
    position += step;
    return step;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int from, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (position >= file.size()) {
      return -1;
    }
    if (position >= fetchedUpTo) {
      long end = started ? file.size() : Math.min(file.size(), position + FIRST_BYTES);
      fetched = Spool.of(out -> fetch(end, out));
      fetchedUpTo = end;
      started = true;
    }
    int count = fetched.read(bytes, from, length);
    position += Math.max(0, count);
    return count;
  }

  private void fetch(long end, OutputStream out) throws IOException {
    Sql.Row<Boolean> copy =
        row -> {
          out.write(row.getBytes(1));
          return true;
        };
    Object[] values = {position, end, file.id(), file.lastStart(), file.lastWriter()};
    if (connections.inTransaction(c -> Sql.rows(c, copy, RANGE_IF_UNCHANGED, values)).isEmpty()) {
      throw new IOException(name + ": replaced or deleted just as it was opened");
    }
  }

  @Override
  public void close() throws IOException {
    fetched.close();
  }
}
