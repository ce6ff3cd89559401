package org.jamespep.mailets.duplicate;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Fate;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.delivery.UnwantedFolders;
import org.jamespep.mailets.forward.Loops;
import org.jamespep.mailets.reply.Ledger;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.DuplicateCheck;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.DeliveredIds;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The Message-IDs of the last 12 hours, and their {@link Holders}, for each account. */
@Internal
public record RecentIds(Server server) implements DeliveredIds {
  private static final Logger LOG = LoggerFactory.getLogger(RecentIds.class);
  private static final String FILE = AccountFiles.STATE + "message-ids";
  private static final Duration LIFETIME = Duration.ofHours(12);

  /**
   * For a delivery that is about to be committed. A commit can only keep more than was decided, and
   * James hands the mail over again after a crash, so an id is never held for mail that PEP drops.
   *
   * @return false if another copy has overtaken this one, which must be decided again
   */
  public static boolean settle(Delivery delivery) {
    Scope scope = delivery.scope();
    DuplicateCheck check = DuplicateCheck.of(scope);
    if (!check.isOpen(scope)) {
      return true;
    }
    try {
      UnwantedFolders unwanted = UnwantedFolders.on(delivery.server());
      return check.settle(scope, Fate.isAccepted(delivery.outcome(), scope, unwanted));
    } catch (CannotTell | IOException e) {
      LOG.warn("cannot note a Message-ID for {}: {}", delivery.owner(), e.getMessage());
      if (Fate.isFrozen(delivery.outcome())) {
        // Thawed, it has a new name, and could be the duplicate of an id that it still holds.
        delivery.outcome().fail(delivery.place(), "cannot freeze it: " + e.getMessage());
      }
      return true;
    }
  }

  @Override
  public boolean isTaken(Scope scope, String id) throws IOException {
    return holders(scope).isHeldByAnother(id) && !hasComeBack(scope);
  }

  @Override
  public boolean take(Scope scope, String id) throws IOException {
    return isPastTheRules(scope)
        || hasComeBack(scope)
        || holders(scope).take(id, scope.arrival().time(), false);
  }

  @Override
  public void release(Scope scope, String id) throws IOException {
    holders(scope).release(id);
  }

  /** A forward that returns may be the only copy there is. */
  private static boolean hasComeBack(Scope scope) throws IOException {
    try {
      return Loops.hasComeBack(scope);
    } catch (CannotTell e) {
      throw new IOException(e.reason(), e);
    }
  }

  /** A changed copy or a restored message has a new name, and may meet a matcher by itself. */
  private boolean isPastTheRules(Scope scope) {
    Delivery delivery = new Delivery(scope, server);
    scope.arrival().mail().ifPresent(mail -> HandBack.Mark.carry(mail, delivery));
    return HandBack.Mark.UNFILTERED.isOn(delivery);
  }

  private Holders holders(Scope scope) {
    Instant oldest = scope.arrival().time().minus(LIFETIME);
    return new Holders(
        new Ledger(server.filesOf(scope.account()), FILE),
        entry -> !entry.time().isAfter(oldest),
        scope);
  }
}
