package org.jamespep.james.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hears of changes to files, and proves that it does. Notifications come in the order of their
 * commits, so when a beat arrives, so has every change before it.
 *
 * <p>The beat is sent on another connection. A pooler in transaction mode passes on only what comes
 * during a client's own statement, so a beat to oneself would prove nothing.
 */
final class Listener implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Listener.class);
  private static final long SILENCE = TimeUnit.SECONDS.toNanos(5);
  private static final long RETRY = TimeUnit.SECONDS.toNanos(30);

  private final Database database;
  private final Versions versions;
  private final String channel = "pep_heartbeat_" + UUID.randomUUID().toString().replace("-", "");

  private @Nullable Connection connection;
  private boolean subscribed;
  private boolean warned;
  private boolean beatIsOut;
  private long beatSentAt;
  private long retryAt = System.nanoTime();
  private volatile long heardUpTo = System.nanoTime() - SILENCE;

  Listener(Database database, Versions versions) {
    this.database = database;
    this.versions = versions;
  }

  /** Whether every change that is older than this has been heard. Any thread may ask. */
  boolean hasHeardAllBut(long nanos) {
    return System.nanoTime() - heardUpTo < nanos;
  }

  /** Takes about this long, whether or not anything can be heard. */
  void listenFor(int millis, Connection sender) throws InterruptedException {
    if (System.nanoTime() - retryAt < 0) {
      Thread.sleep(millis);
      return;
    }
    try {
      Connection listening = connected();
      if (!beatIsOut) {
        beatSentAt = System.nanoTime();
        beatIsOut = true;
        Sql.run(sender, "SELECT pg_notify(?, ?)", channel, Long.toString(beatSentAt));
      }
      long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
      for (long left = millis; left > 0; left = (end - System.nanoTime()) / 1_000_000) {
        for (PGNotification each :
            listening.unwrap(PGConnection.class).getNotifications((int) left)) {
          hear(each, listening);
        }
      }
      if (beatIsOut && System.nanoTime() - beatSentAt > SILENCE) {
        giveUp("none arrives, as behind a pooler in transaction mode");
      }
    } catch (SQLException e) {
      giveUp(String.valueOf(e.getMessage()));
    }
  }

  private Connection connected() throws SQLException {
    if (connection == null) {
      connection = database.connect();
      Sql.run(connection, "LISTEN " + channel);
    }
    return connection;
  }

  private void hear(PGNotification notification, Connection listening) throws SQLException {
    String text = notification.getParameter();
    if (notification.getName().equals(channel)) {
      if (text.equals(Long.toString(beatSentAt))) {
        hearBeat(listening);
      }
    } else if (text.isEmpty()) {
      versions.forgetAll();
    } else {
      versions.forget(text);
    }
  }

  private void hearBeat(Connection listening) throws SQLException {
    if (!subscribed) {
      // Only now, or a pooler's session would go on getting changes that nobody reads.
      Sql.run(listening, "LISTEN pep_file");
      versions.forgetAll();
      subscribed = true;
      warned = false;
    }
    beatIsOut = false;
    heardUpTo = beatSentAt;
  }

  private void giveUp(String reason) {
    if (!warned) {
      LOG.warn("no notifications from {}, so each use of a file is a query: {}", database, reason);
      warned = true;
    }
    close();
    retryAt = System.nanoTime() + RETRY;
  }

  /** It starts afresh when it is next used. */
  @Override
  public void close() {
    heardUpTo = System.nanoTime() - SILENCE;
    retryAt = System.nanoTime();
    subscribed = false;
    beatIsOut = false;
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException alreadyLost) {
      // There is nothing left to free.
    }
    connection = null;
  }
}
