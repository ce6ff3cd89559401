package org.jamespep.james.postgres;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import org.jamespep.mailets.store.AccountFiles;
import org.postgresql.PGConnection;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * The pool, and the accounts' locks. A thread that holds a lock does everything on the lock's
 * connection, so it never waits for a second one, and cannot write once the lock is lost.
 *
 * <p>That connection is never outside a transaction, as each write's commit chains to the next. So
 * a pooler in transaction mode leaves it on the session that has the lock, and closes that session
 * if the node dies.
 */
final class Connections implements AutoCloseable {
  private static final int POOL_SIZE = 16;
  private static final int LOCK_SECONDS = Sql.TIMEOUT_SECONDS;
  private static final Set<String> TIMED_OUT = Set.of("55P03", "57014");

  /**
   * No connection, login or resources; shut down or timed out; a system fault; now a standby; a
   * locked table; a lost grant; or no such database, schema, table or function.
   */
  private static final Pattern OUTAGE =
      Pattern.compile("(08|28|53|57|58)...|25006|55P03|42501|3D000|3F000|42P01|42883");

  @FunctionalInterface
  interface Use<T> {
    T of(Connection connection) throws SQLException, IOException;
  }

  private record Holder(Connection connection, Set<String> accounts) {}

  private final Feed feed;
  private final HikariDataSource pool;
  private final Set<Connection> inUse = ConcurrentHashMap.newKeySet();

  @SuppressWarnings("ThreadLocalUsage") // Each store has its own, and it is removed after use.
  private final ThreadLocal<Holder> holders = new ThreadLocal<>();

  /** Threads queue here first, so that one busy account does not take the whole pool. */
  private final LoadingCache<String, ReentrantLock> turns =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .weakValues()
          .build(account -> new ReentrantLock(true));

  Connections(Database database, Feed feed) {
    this.feed = feed;
    HikariConfig config = new HikariConfig();
    config.setPoolName("pep");
    config.setDataSource(
        new PGSimpleDataSource() {
          @Override
          public Connection getConnection() throws SQLException {
            return database.connect(); // The inherited one asks DriverManager.
          }
        });
    config.setMaximumPoolSize(POOL_SIZE);
    config.setMinimumIdle(0);
    config.setInitializationFailTimeout(-1);
    config.setConnectionTimeout(5000);
    config.setValidationTimeout(2000);
    config.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
    // The keep-alives free the locks of a node that has vanished.
    config.setConnectionInitSql(
        "SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 3;"
            + " SET tcp_keepalives_count = 3");
    pool = new HikariDataSource(config);
  }

  /** Drops connections from before an outage. */
  void renew() {
    pool.getHikariPoolMXBean().softEvictConnections();
  }

  /** Ends the queries that wait on a locked table, since SMTP's own threads may be among them. */
  void cancelAll() {
    for (Connection connection : inUse) {
      try {
        connection.unwrap(PGConnection.class).cancelQuery();
      } catch (SQLException ignored) {
        // It has just been given back, or its own time limit will end the query.
      }
    }
  }

  boolean holdsALock() {
    return holders.get() != null;
  }

  /** For reading. A write needs {@link #inTransaction}. */
  <T> T use(Use<T> use) throws IOException {
    Holder holder = holders.get();
    try {
      if (holder != null) {
        return undoingAFailure(holder.connection(), use);
      }
      try (Connection connection = borrow()) {
        inUse.add(connection);
        try {
          return use.of(connection);
        } finally {
          inUse.remove(connection);
        }
      }
    } catch (SQLException e) {
      throw explained(e);
    }
  }

  private <T> T undoingAFailure(Connection connection, Use<T> use)
      throws SQLException, IOException {
    boolean succeeded = false;
    try {
      T result = use.of(connection);
      succeeded = true;
      return result;
    } finally {
      if (!succeeded) {
        runOrDrop(connection, "ROLLBACK AND CHAIN");
      }
    }
  }

  <T> T inTransaction(Use<T> use) throws IOException {
    if (holdsALock()) {
      return use(
          connection -> {
            T result = use.of(connection);
            Sql.run(connection, "COMMIT AND CHAIN");
            return result;
          });
    }
    return withoutAutoCommit(
        connection -> {
          T result = use.of(connection);
          connection.commit();
          return result;
        });
  }

  /** Undoes whatever is not committed at the end. */
  private <T> T withoutAutoCommit(Use<T> use) throws IOException {
    return use(
        connection -> {
          connection.setAutoCommit(false);
          try {
            return use.of(connection);
          } finally {
            try {
              connection.rollback();
              connection.setAutoCommit(true);
            } catch (SQLException broken) {
              pool.evictConnection(connection);
            }
          }
        });
  }

  <T> T exclusively(String account, AccountFiles.Work<T> work) throws IOException {
    Holder holder = holders.get();
    if (holder != null) {
      // No turn is taken: its owner may be waiting for the very connection that we hold.
      return holder.accounts().contains(account) ? work.run() : locked(holder, account, work);
    }
    ReentrantLock turn = turns.get(account);
    try {
      if (!turn.tryLock(LOCK_SECONDS, TimeUnit.SECONDS)) {
        throw stillLocked();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for a lock");
    }
    try {
      return withoutAutoCommit(
          connection -> {
            // Whatever the session's default, the work must see what the last holder wrote.
            Sql.run(connection, "SET TRANSACTION ISOLATION LEVEL READ COMMITTED");
            Holder first = new Holder(connection, new HashSet<>());
            holders.set(first);
            return locked(first, account, work);
          });
    } finally {
      holders.remove();
      turn.unlock();
    }
  }

  private <T> T locked(Holder holder, String account, AccountFiles.Work<T> work)
      throws IOException {
    try {
      use(connection -> lock(connection, account));
      holder.accounts().add(account);
      return work.run();
    } finally {
      holder.accounts().remove(account);
      // Also after a timeout, which may have come just as the lock was granted.
      runOrDrop(holder.connection(), "SELECT pg_advisory_unlock(hashtextextended(?, 0))", account);
    }
  }

  private int lock(Connection connection, String account) throws SQLException, IOException {
    try {
      return Sql.run(connection, "SELECT pg_advisory_lock(hashtextextended(?, 0))", account);
    } catch (SQLException e) {
      if (TIMED_OUT.contains(String.valueOf(e.getSQLState()))) {
        throw stillLocked();
      }
      throw e;
    }
  }

  /** Cutting the connection in mid-transaction frees its locks, behind a pooler too. */
  private void runOrDrop(Connection connection, String sql, Object... values) {
    try {
      Sql.run(connection, sql, values);
    } catch (SQLException broken) {
      try {
        connection.abort(Runnable::run);
      } catch (SQLException alreadyClosed) {
        // The pool drops it when the transaction cannot be ended.
      }
    }
  }

  void requireFeed() throws IOException {
    if (!feed.isConnected()) {
      throw unreachable(new IOException(feed.trouble()));
    }
  }

  private Connection borrow() throws IOException {
    requireFeed();
    try {
      return pool.getConnection();
    } catch (SQLException e) {
      throw unreachable(e);
    }
  }

  /** For the account's owner, who is not to learn about the server. The cause is for the log. */
  private IOException explained(SQLException cause) {
    String state = cause.getSQLState();
    if (state == null || OUTAGE.matcher(state).matches()) {
      return unreachable(cause);
    }
    return new IOException("the database refused, with SQLSTATE " + state, cause);
  }

  private IOException unreachable(Exception cause) {
    feed.doubt();
    return new IOException("the database cannot be reached", cause);
  }

  private IOException stillLocked() {
    return feed.isReachable()
        ? new IOException("still locked by another writer after " + LOCK_SECONDS + " seconds")
        : unreachable(new IOException(feed.trouble()));
  }

  @Override
  public void close() {
    pool.close();
  }
}
