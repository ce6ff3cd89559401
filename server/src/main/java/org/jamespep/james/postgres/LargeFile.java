package org.jamespep.james.postgres;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file that is fetched at its first read, from one snapshot. What is skipped before that is never
 * fetched, so a look at the end of a mailbox is cheap.
 */
final class LargeFile extends InputStream {
  private static final String REST =
      """
      SELECT start, data FROM pep_chunk WHERE file = ? AND start < ?
        AND start >= (SELECT max(start) FROM pep_chunk WHERE file = ? AND start <= ?)
      ORDER BY start""";

  private final Connections connections;
  private final String name;
  private final long id;
  private final long size;
  private long skipped;
  private @Nullable InputStream fetched;

  LargeFile(Connections connections, String name, long id, long size) {
    this.connections = connections;
    this.name = name;
    this.id = id;
    this.size = size;
  }

  @Override
  public long skip(long count) throws IOException {
    if (fetched != null) {
      return fetched.skip(count);
    }
    long step = Math.max(0, Math.min(count, size - skipped));
    skipped += step;
    return step;
  }

  @Override
  public int read() throws IOException {
    return rest().read();
  }

  @Override
  public int read(byte[] bytes, int from, int length) throws IOException {
    return rest().read(bytes, from, length);
  }

  private InputStream rest() throws IOException {
    if (fetched == null) {
      fetched = Spool.of(this::fetch);
    }
    return fetched;
  }

  private void fetch(OutputStream out) throws IOException {
    Sql.Row<Boolean> copy =
        row -> {
          byte[] data = row.getBytes(2);
          int from = (int) Math.min(data.length, Math.max(0, skipped - row.getLong(1)));
          out.write(data, from, data.length - from);
          return true;
        };
    if (connections.inTransaction(c -> Sql.rows(c, copy, REST, id, size, id, skipped)).isEmpty()) {
      throw new IOException(name + ": replaced or deleted just as it was opened");
    }
  }

  @Override
  public void close() throws IOException {
    if (fetched != null) {
      fetched.close();
    }
  }
}
