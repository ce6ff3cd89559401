package org.jamespep.james.postgres;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Statements with bound values. */
final class Sql {
  /** The driver keeps this time, since a pooler would not keep a setting of the session. */
  static final int TIMEOUT_SECONDS = 20;

  @FunctionalInterface
  interface Row<T> {
    T from(ResultSet row) throws SQLException, IOException;
  }

  private Sql() {}

  /** Returns how many rows were changed. */
  static int run(Connection connection, String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      statement.execute();
      return statement.getUpdateCount();
    }
  }

  static <T> List<T> rows(Connection connection, Row<T> row, String sql, Object... values)
      throws SQLException, IOException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      statement.setFetchSize(32); // Counts only inside a transaction, where chunks are read.
      List<T> found = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          found.add(row.from(rows));
        }
      }
      return found;
    }
  }

  private static void bind(PreparedStatement statement, Object[] values) throws SQLException {
    statement.setQueryTimeout(TIMEOUT_SECONDS);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
  }
}
