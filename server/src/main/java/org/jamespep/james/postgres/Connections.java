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
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import org.jamespep.mailets.store.AccountFiles;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * The pool, and the accounts' locks. A thread that holds a lock does everything on the lock's
 * connection, so it never waits for a second one, and cannot write once the lock is lost.
 */
final class Connections implements AutoCloseable {
  private static final int POOL_SIZE = 16;
  private static final int LOCK_SECONDS = 20;
  private static final String LOCK_TIMED_OUT = "55P03";

  /** No connection, no login, no resources, shut down, a system fault, or now a standby. */
  private static final Pattern OUTAGE = Pattern.compile("(08|28|53|57|58)...|3D000|25006");

  @FunctionalInterface
  interface Use<T> {
    T of(Connection connection) throws SQLException, IOException;
  }

  private record Holder(Connection connection, Set<String> accounts) {}

  private final Feed feed;
  private final HikariDataSource pool;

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
        "SET lock_timeout = '"
            + LOCK_SECONDS
            + "s'; SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 3;"
            + " SET tcp_keepalives_count = 3");
    pool = new HikariDataSource(config);
  }

  /** Drops connections from before an outage. */
  void renew() {
    pool.getHikariPoolMXBean().softEvictConnections();
  }

  boolean holdsALock() {
    return holders.get() != null;
  }

  <T> T use(Use<T> use) throws IOException {
    Holder holder = holders.get();
    try {
      if (holder != null) {
        return use.of(holder.connection());
      }
      try (Connection connection = borrow()) {
        return use.of(connection);
      }
    } catch (SQLException e) {
      throw explained(e);
    }
  }

  <T> T inTransaction(Use<T> use) throws IOException {
    return use(
        connection -> {
          connection.setAutoCommit(false);
          boolean committed = false;
          try {
            T result = use.of(connection);
            connection.commit();
            committed = true;
            return result;
          } finally {
            try {
              if (!committed) {
                connection.rollback();
              }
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
      return holder.accounts().contains(account)
          ? work.run()
          : use(connection -> locked(holder, account, work));
    }
    ReentrantLock turn = turns.get(account);
    try {
      if (!turn.tryLock(LOCK_SECONDS, TimeUnit.SECONDS)) {
        throw feed.isUpToDate() ? busy() : unreachable(new IOException("no heartbeat"));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for a lock");
    }
    try {
      return use(
          connection -> {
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
      throws SQLException, IOException {
    Sql.run(holder.connection(), "SELECT pg_advisory_lock(hashtextextended(?, 0))", account);
    holder.accounts().add(account);
    try {
      return work.run();
    } finally {
      holder.accounts().remove(account);
      try {
        Sql.run(holder.connection(), "SELECT pg_advisory_unlock(hashtextextended(?, 0))", account);
      } catch (SQLException broken) {
        pool.evictConnection(holder.connection()); // Closing it frees the lock.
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
    return state.equals(LOCK_TIMED_OUT)
        ? busy()
        : new IOException("the database refused, with SQLSTATE " + state, cause);
  }

  private IOException unreachable(Exception cause) {
    feed.doubt();
    return new IOException("the database cannot be reached", cause);
  }

  private static IOException busy() {
    return new IOException("still locked by another writer after " + LOCK_SECONDS + " seconds");
  }

  @Override
  public void close() {
    pool.close();
  }
}
