package org.jamespep.james.postgres;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.AccountFiles.StoredFile;
import org.jamespep.mailets.store.Content;

/** One account's files: a row for each, and rows for the chunks of its content. */
record PostgresFiles(
    String id, String account, Connections connections, Feed feed, Versions versions)
    implements AccountFiles {
  private static final int CHUNK_BYTES = 1 << 18;
  private static final String THE_FILE = " FROM pep_file WHERE account = ? AND name = ?";
  private static final String OPEN =
      """
      SELECT id, size, CASE WHEN size <= ? THEN
        (SELECT coalesce(string_agg(data, '' ORDER BY start), '') FROM pep_chunk WHERE file = id) END,
        last.start, last.xmin::text
      FROM pep_file LEFT JOIN LATERAL
        (SELECT start, xmin FROM pep_chunk WHERE file = id ORDER BY start DESC LIMIT 1) AS last ON true
      WHERE account = ? AND name = ?""";
  private static final String SLICE = LargeFile.RANGE.formatted("SELECT id" + THE_FILE);
  private static final long ALL = Long.MAX_VALUE;

  private record End(long file, long size) {}

  @Override
  public Optional<String> version(String name) throws IOException {
    return explaining(
        name,
        () -> {
          FileNames.check(name);
          Work<Optional<String>> query =
              () -> find(row -> row.getString(1), "SELECT version" + THE_FILE, account, name);
          return feed.isUpToDate() && !connections.holdsALock()
              ? versions.of(Versions.key(account, name), query)
              : query.run();
        });
  }

  @Override
  public InputStream open(String name) throws IOException {
    Sql.Row<InputStream> stream =
        row -> {
          byte[] whole = row.getBytes(3);
          return whole == null
              ? new LargeFile(
                  connections,
                  name,
                  new LargeFile.Opened(
                      row.getLong(1), row.getLong(2), row.getLong(4), row.getString(5)))
              : new ByteArrayInputStream(whole);
        };
    return explaining(
            name,
            () -> {
              FileNames.check(name);
              return find(stream, OPEN, CHUNK_BYTES, account, name);
            })
        .orElseThrow(() -> new NoSuchFileException(name, null, "no such file"));
  }

  @Override
  public byte[] slice(String name, long from, int length) throws IOException {
    Connections.Use<List<byte[]>> parts =
        connection ->
            Sql.rows(connection, row -> row.getBytes(1), SLICE, from, from + length, account, name);
    return explaining(
        name,
        () -> {
          FileNames.check(name);
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          connections.use(parts).forEach(bytes::writeBytes);
          return bytes.toByteArray();
        });
  }

  @Override
  public void checkWritable(String name) throws IOException {
    explaining(
        name,
        () -> {
          FileNames.checkWritable(name);
          connections.requireFeed();
          return true;
        });
  }

  @Override
  public void append(String name, Content content) throws IOException {
    checkWritable(name);
    explaining(name, () -> exclusively(() -> write(name, ALL, content)));
  }

  @Override
  public void replace(String name, Content content) throws IOException {
    checkWritable(name);
    explaining(name, () -> write(name, 0, content));
  }

  @Override
  public void replaceEnd(String name, long keptBytes, Content end) throws IOException {
    checkWritable(name);
    explaining(name, () -> write(name, keptBytes, end));
  }

  private boolean write(String name, long keptBytes, Content content) throws IOException {
    try (InputStream in = Spool.of(content)) {
      return change(
          List.of(name),
          connection -> {
            if (keptBytes == 0) {
              remove(connection, name);
            }
            End end = endOf(connection, name);
            long start = keptBytes == ALL ? end.size() : cut(connection, end, keptBytes);
            for (byte[] chunk = in.readNBytes(CHUNK_BYTES);
                chunk.length > 0;
                chunk = in.readNBytes(CHUNK_BYTES)) {
              Sql.run(
                  connection, "INSERT INTO pep_chunk VALUES (?, ?, ?)", end.file(), start, chunk);
              start += chunk.length;
            }
            return true;
          });
    }
  }

  private static long cut(Connection connection, End end, long size)
      throws SQLException, IOException {
    if (size > end.size()) {
      throw new IOException("the file was changed while in use");
    }
    if (size < end.size()) {
      Sql.run(connection, "DELETE FROM pep_chunk WHERE file = ? AND start >= ?", end.file(), size);
      Sql.run(
          connection,
          """
          UPDATE pep_chunk SET data = substring(data FOR (? - start)::int)
          WHERE file = ? AND start = (SELECT max(start) FROM pep_chunk WHERE file = ?)""",
          size,
          end.file(),
          end.file());
    }
    return size;
  }

  private End endOf(Connection connection, String name) throws SQLException, IOException {
    return Sql.rows(
            connection,
            row -> new End(row.getLong(1), row.getLong(2)),
            """
            INSERT INTO pep_file (account, name) VALUES (?, ?)
            ON CONFLICT (account, name) DO UPDATE SET size = pep_file.size RETURNING id, size""",
            account,
            name)
        .get(0);
  }

  @Override
  public long size(String name) throws IOException {
    return explaining(
        name,
        () -> {
          FileNames.check(name);
          return find(row -> row.getLong(1), "SELECT size" + THE_FILE, account, name).orElse(0L);
        });
  }

  @Override
  public void move(String from, String to) throws IOException {
    checkWritable(to);
    checkWritable(from);
    Connections.Use<Boolean> rename =
        connection -> {
          if (!from.equals(to)) {
            remove(connection, to);
          }
          String sql = "UPDATE pep_file SET name = ? WHERE account = ? AND name = ?";
          if (Sql.run(connection, sql, to, account, from) == 0) {
            throw new IOException("no such file");
          }
          return true;
        };
    explaining(from, () -> change(List.of(from, to), rename));
  }

  @Override
  public boolean delete(String name) throws IOException {
    return explaining(
        name,
        () -> {
          FileNames.check(name);
          return change(List.of(name), connection -> remove(connection, name));
        });
  }

  private boolean remove(Connection connection, String name) throws SQLException {
    return Sql.run(connection, "DELETE" + THE_FILE, account, name) > 0;
  }

  @Override
  public List<StoredFile> list(String folder) throws IOException {
    Sql.Row<StoredFile> file =
        row ->
            new StoredFile(
                row.getString(1),
                row.getLong(2),
                row.getObject(3, OffsetDateTime.class).toInstant());
    String all = "SELECT name, size, modified FROM pep_file WHERE account = ?";
    List<StoredFile> found;
    if (folder.isEmpty()) {
      found = connections.use(connection -> Sql.rows(connection, file, all, account));
    } else {
      FileNames.check(folder);
      // The character after "/" is "0".
      String below = all + " AND name > ? AND name < ?";
      found =
          connections.use(
              connection -> Sql.rows(connection, file, below, account, folder + "/", folder + "0"));
    }
    found.sort(Comparator.comparing(StoredFile::name));
    return found;
  }

  @Override
  public <T> T exclusively(Work<T> work) throws IOException {
    return connections.exclusively(account, work);
  }

  private boolean change(List<String> names, Connections.Use<Boolean> change) throws IOException {
    try {
      return connections.inTransaction(
          connection -> {
            for (String name : names.stream().sorted().toList()) {
              Sql.run(connection, "SELECT pep_claim(?, ?)", account, name);
            }
            return change.of(connection);
          });
    } finally {
      names.forEach(name -> versions.forget(Versions.key(account, name)));
    }
  }

  private <T> Optional<T> find(Sql.Row<T> row, String sql, Object... values) throws IOException {
    return connections.use(connection -> Sql.rows(connection, row, sql, values)).stream()
        .findFirst();
  }

  private static <T> T explaining(String name, Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (IOException e) {
      throw new IOException(name.replaceAll("\\p{Cc}", "?") + ": " + e.getMessage(), e);
    }
  }
}
