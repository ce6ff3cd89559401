package org.jamespep.james.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;

/** Brings the tables up to date. The resource {@code N.sql} makes version N from the one before. */
final class Schema {
  private static final int VERSION = 1;

  private Schema() {}

  /**
   * After a failure the connection must be closed, which undoes everything.
   *
   * @param mayBeNew false once the tables have been seen: new ones would pass for accounts with no
   *     rules
   */
  static void migrate(Connection connection, boolean mayBeNew) throws SQLException, IOException {
    connection.setAutoCommit(false);
    try (Statement sql = connection.createStatement()) {
      sql.execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED");
      sql.execute("SELECT pg_advisory_xact_lock(hashtextextended('pep_schema', 1))");
      if (mayBeNew) {
        sql.execute("CREATE TABLE IF NOT EXISTS pep_schema (version integer PRIMARY KEY)");
      }
      int found =
          Sql.rows(connection, row -> row.getInt(1), "SELECT max(version) FROM pep_schema").get(0);
      if (found > VERSION) {
        throw new IOException(
            "its schema has version " + found + ", but this PEP knows only up to " + VERSION);
      }
      if (found == 0 && !mayBeNew) {
        throw new IOException("its table pep_schema has been emptied");
      }
      for (int next = found + 1; next <= VERSION; next++) {
        try (InputStream in =
            Objects.requireNonNull(Schema.class.getResourceAsStream(next + ".sql"))) {
          sql.execute(new String(in.readAllBytes(), UTF_8));
        }
        Sql.run(connection, "INSERT INTO pep_schema VALUES (?)", next);
      }
    }
    connection.commit();
    connection.setAutoCommit(true);
  }
}
