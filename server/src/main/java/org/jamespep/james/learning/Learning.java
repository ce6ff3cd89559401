package org.jamespep.james.learning;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javax.inject.Inject;
import javax.mail.internet.AddressException;
import org.jamespep.Internal;
import org.jamespep.james.known.Correspondents;
import org.jamespep.james.mailstore.FolderRoles;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.server.Mailstore;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Account;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Learns in the background from what users do to their stored mail. One thread gives the accounts a
 * short {@link Turn} each, round after round. A fault loses only lessons.
 */
@Internal
public final class Learning implements Feature {
  private static final Logger LOG = LoggerFactory.getLogger(Learning.class);
  private static final Duration PAUSE = Duration.ofMillis(200);

  /** A turn rewrites all of an account's stays, so one with many rests longer between turns. */
  private static final int STAYS_PER_MILLI_OF_REST = 20;

  private final PepServer server;
  private final FolderRoles roles;
  private final Correspondents correspondents;
  private final boolean on;
  private final Backlog backlog = new Backlog();
  private volatile Runnable hurry = () -> {};

  record Options(boolean on) {}

  @Inject
  Learning(PepServer server, FolderRoles roles, Correspondents correspondents, Options options) {
    this.server = server;
    this.roles = roles;
    this.correspondents = correspondents;
    this.on = options.on();
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    return new FeatureModule<>(Learning.class, new Options(Setting.LEARNING.isOn(given)));
  }

  public boolean isOn() {
    return on;
  }

  /** Takes note of one event, and returns at once. Deliveries and PEP's own changes are none. */
  public void note(String login, List<Change> changes) {
    if (backlog.add(login, changes, server.clock().millis())) {
      hurry.run();
    }
  }

  @Override
  public void start(Chores chores) {
    if (on) {
      hurry = chores.every(PAUSE, "learning", this::catchUp);
    }
  }

  void catchUp() {
    List<String> round = backlog.due(server.clock().millis());
    // During an outage, changes wait in memory.
    while (!round.isEmpty()
        && !Thread.currentThread().isInterrupted()
        && server.storeIsReachable()) {
      round.forEach(this::giveTurn);
      round = backlog.due(server.clock().millis());
    }
    long leftOut = backlog.takeLeftOut();
    if (leftOut > 0) {
      LOG.warn("{} changes to stored mail came too fast to be learnt from", leftOut);
    }
  }

  @Override
  public void flush() {
    backlog.withChanges().forEach(this::giveTurn);
  }

  @Override
  public void adopt(Account account) {
    if (on) {
      backlog.remind(account.login(), 0, 0);
    }
  }

  private synchronized void giveTurn(String login) {
    List<Heard> changes = backlog.take(login);
    try {
      Optional<Mailstore> mailstore = server.host().mailstore();
      if (mailstore.isPresent()) {
        Account account = server.account(server.host().addressOf(login).asString());
        long began = server.clock().millis();
        Teacher teacher = new Teacher(server, account, correspondents);
        plan(login, new Turn(teacher, mailstore.get(), roles).take(changes), began);
      }
    } catch (IOException | AddressException e) {
      LOG.warn("cannot learn from what {} has done: {}", login, e.getMessage());
    } catch (RuntimeException e) {
      LOG.error("cannot learn from what {} has done", login, e);
    }
  }

  private void plan(String login, List<Stay> stays, long began) {
    if (stays.stream().anyMatch(Stay::canTeach)) {
      backlog.remind(login, 0, 0);
    } else if (!stays.isEmpty()) {
      long now = server.clock().millis();
      boolean settling =
          stays.stream().anyMatch(Stay::seeksTarget)
              && stays.stream()
                  .anyMatch(
                      stay -> stay.seeksSource() && stay.arrived + Moves.SETTLE_MILLIS > began);
      // The last turn deletes the file.
      long due = now + (settling ? Moves.SETTLE_MILLIS : Stays.LIFETIME_MILLIS);
      backlog.remind(login, due, now + stays.size() / STAYS_PER_MILLI_OF_REST);
    }
  }
}
