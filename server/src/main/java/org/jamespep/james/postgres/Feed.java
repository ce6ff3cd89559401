package org.jamespep.james.postgres;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Knows by a heartbeat whether the tables can be used, and whether every change is being heard. */
final class Feed implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Feed.class);
  private static final int BEAT_MILLIS = 250;
  private static final int SILENCE_MILLIS = 5000;
  private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

  private static final int PROBE_SECONDS = 3;
  private static final String LOCKED = "its tables are locked, or it is too slow to answer";

  /** Changes no row, but needs every grant and table lock that reading and writing do. */
  private static final String PROBE =
      """
      WITH heartbeat AS (INSERT INTO pep_file (account, name) SELECT '', '' WHERE false),
        b AS (UPDATE pep_file SET size = size WHERE false),
        c AS (DELETE FROM pep_file WHERE false),
        d AS (INSERT INTO pep_chunk SELECT * FROM pep_chunk WHERE false),
        e AS (UPDATE pep_chunk SET data = data WHERE false),
        f AS (DELETE FROM pep_chunk WHERE false)
      SELECT pep_claim(NULL, NULL)""";

  private final Database database;
  private final Listener listener;
  private final CountDownLatch tried = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile boolean connected;
  private volatile String trouble = "no answer yet";

  private volatile long answeredAt = System.nanoTime() - SECOND;
  private volatile long doubtedUntil = answeredAt;

  Feed(Database database, Versions versions) {
    this.database = database;
    this.listener = new Listener(database, versions);
  }

  /** Returns after the first attempt to connect, whatever came of it. */
  void start(Runnable onConnect, Runnable onLocked) {
    Thread thread = new Thread(() -> follow(onConnect, onLocked), "pep-database");
    thread.setDaemon(true);
    thread.start();
    try {
      if (!tried.await(2L * SILENCE_MILLIS, TimeUnit.MILLISECONDS)) {
        LOG.warn("starting without {}, which is slow to answer", database);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  boolean isConnected() {
    return connected;
  }

  /** Why it is not connected, for the operator. */
  String trouble() {
    return trouble;
  }

  boolean isUpToDate() {
    return connected && listener.hasHeardAllBut(SECOND);
  }

  boolean isReachable() {
    return connected && answeredAt - doubtedUntil > 0;
  }

  /** The doubt outlasts the next heartbeat, so that whoever met the fault still finds it. */
  void doubt() {
    doubtedUntil = System.nanoTime() + SECOND;
  }

  private void follow(Runnable onConnect, Runnable onLocked) {
    boolean mayBeNew = true;
    try {
      do {
        try (Connection connection = database.connect();
            listener) {
          Schema.migrate(connection, mayBeNew);
          mayBeNew = false;
          connection.setNetworkTimeout(Runnable::run, SILENCE_MILLIS);
          probe(connection);
          onConnect.run();
          beat(connection);
        } catch (SQLException | IOException | RuntimeException | VirtualMachineError e) {
          connected = false;
          String reason = String.valueOf(e.getMessage());
          if (reason.equals(LOCKED)) {
            onLocked.run();
          }
          if (!reason.equals(trouble)) {
            LOG.error("cannot use {}, and will keep trying: {}", database, reason);
          }
          trouble = reason;
        }
        tried.countDown();
      } while (!closed.await(2L * BEAT_MILLIS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      connected = false;
    }
  }

  private void beat(Connection connection) throws SQLException, InterruptedException {
    connected = true;
    trouble = "the connection was lost";
    tried.countDown();
    LOG.info("connected to {}", database);
    while (closed.getCount() > 0) {
      listener.listenFor(BEAT_MILLIS, connection);
      probe(connection);
    }
  }

  private void probe(Connection connection) throws SQLException {
    long now = System.nanoTime();
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(PROBE_SECONDS);
      statement.execute(PROBE);
    } catch (SQLException e) {
      throw "57014".equals(e.getSQLState()) ? new SQLException(LOCKED, e) : e;
    }
    answeredAt = now;
  }

  @Override
  public void close() {
    closed.countDown();
  }
}
