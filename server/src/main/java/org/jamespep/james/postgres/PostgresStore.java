package org.jamespep.james.postgres;

import java.io.IOException;
import java.util.List;
import org.jamespep.Internal;
import org.jamespep.james.server.AccountStore;
import org.jamespep.james.server.NoFolder;
import org.jamespep.mailets.store.AccountFiles;

/** Every account's files in one PostgreSQL database, which several nodes may share. */
public final class PostgresStore implements AccountStore, AutoCloseable {
  private static final String SHARED = "";

  private final Database database;
  private final Versions versions = new Versions();
  private final Feed feed;
  private final Connections connections;

  /** Succeeds even if the database is down, and connects when it is back. */
  public PostgresStore(Database database) {
    this.database = database;
    feed = new Feed(database, versions);
    connections = new Connections(database, feed);
    feed.start(connections::renew, connections::cancelAll);
  }

  @Override
  public AccountFiles filesOf(String address) {
    boolean usable = address.contains("@") && address.chars().noneMatch(Character::isISOControl);
    return usable ? files(address) : new NoFolder();
  }

  @Override
  public AccountFiles shared() {
    return files(SHARED);
  }

  private AccountFiles files(String account) {
    return new PostgresFiles("postgres:" + account, account, connections, feed, versions);
  }

  /** The addresses that have files. */
  public List<String> addresses() throws IOException {
    String sql = "SELECT DISTINCT account FROM pep_file WHERE account <> ? ORDER BY account";
    return connections.use(
        connection -> Sql.rows(connection, row -> row.getString(1), sql, SHARED));
  }

  @Override
  public List<String> addresses(String domain) throws IOException {
    return addresses();
  }

  @Internal
  @Override
  public List<String> addressesWith(String name, String domain) throws IOException {
    String sql = "SELECT account FROM pep_file WHERE name = ? AND account <> ? ORDER BY account";
    return connections.use(
        connection -> Sql.rows(connection, row -> row.getString(1), sql, name, SHARED));
  }

  @Override
  public void rename(String from, String to) throws IOException {
    changeAll(from, "UPDATE pep_file SET account = ? WHERE account = ?", to, from);
  }

  @Override
  public void erase(String address) throws IOException {
    changeAll(address, "DELETE FROM pep_file WHERE account = ?", address);
  }

  private void changeAll(String address, String sql, Object... values) throws IOException {
    try {
      connections.exclusively(
          address, () -> connections.inTransaction(connection -> Sql.run(connection, sql, values)));
    } finally {
      versions.forgetAll();
    }
  }

  /** Throws with the reason, in words for the operator, if there is no connection. */
  public void requireConnection() throws IOException {
    if (!feed.isConnected()) {
      throw new IOException("cannot use " + database + ": " + feed.trouble());
    }
  }

  @Override
  public boolean isReachable() {
    return feed.isReachable();
  }

  @Override
  public void close() {
    feed.close();
    connections.close();
  }
}
