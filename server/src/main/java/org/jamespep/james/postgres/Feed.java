package org.jamespep.james.postgres;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hears of every change to a file, and by its heartbeat knows whether the database is there. */
final class Feed implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Feed.class);
  private static final int BEAT_MILLIS = 250;
  private static final int SILENCE_MILLIS = 5000;
  private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

  private final Database database;
  private final Versions versions;
  private final CountDownLatch tried = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile boolean connected;
  private volatile String trouble = "no answer yet";

  /** Every change committed before this time has been heard. */
  private volatile long heardUpTo = System.nanoTime() - SECOND;

  private volatile long doubtedUntil = heardUpTo;

  Feed(Database database, Versions versions) {
    this.database = database;
    this.versions = versions;
  }

  /** Returns after the first attempt to connect, whatever came of it. */
  void start(Runnable onConnect) {
    Thread thread = new Thread(() -> follow(onConnect), "pep-database");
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
    return connected && System.nanoTime() - heardUpTo < SECOND;
  }

  boolean isReachable() {
    return connected && heardUpTo - doubtedUntil > 0;
  }

  /** The doubt outlasts the next heartbeat, so that whoever met the fault still finds it. */
  void doubt() {
    doubtedUntil = System.nanoTime() + SECOND;
  }

  private void follow(Runnable onConnect) {
    try {
      do {
        try (Connection connection = database.connect()) {
          Schema.migrate(connection);
          connection.setNetworkTimeout(Runnable::run, SILENCE_MILLIS);
          Sql.run(connection, "LISTEN pep_file");
          versions.forgetAll();
          onConnect.run();
          listen(connection);
        } catch (SQLException | IOException | RuntimeException | VirtualMachineError e) {
          connected = false;
          String reason = String.valueOf(e.getMessage());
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

  private void listen(Connection connection) throws SQLException {
    PGConnection postgres = connection.unwrap(PGConnection.class);
    heardUpTo = System.nanoTime();
    connected = true;
    trouble = "the connection was lost";
    tried.countDown();
    LOG.info("connected to {}", database);
    while (closed.getCount() > 0) {
      hear(postgres.getNotifications(BEAT_MILLIS));
      long now = System.nanoTime();
      if (now - heardUpTo >= TimeUnit.MILLISECONDS.toNanos(BEAT_MILLIS)) {
        Sql.run(connection, "SELECT 1");
        hear(postgres.getNotifications());
        heardUpTo = now;
      }
    }
  }

  private void hear(PGNotification[] changes) {
    for (PGNotification change : changes) {
      if (change.getParameter().isEmpty()) {
        versions.forgetAll();
      } else {
        versions.forget(change.getParameter());
      }
    }
  }

  @Override
  public void close() {
    closed.countDown();
  }
}
