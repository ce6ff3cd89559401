package org.jamespep.james.delivery;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.inject.Inject;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.Internal;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.james.activity.Activity;
import org.jamespep.james.resume.Requeue;
import org.jamespep.james.retry.EffectLedger;
import org.jamespep.james.retry.Waiting;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.turns.Turns;
import org.jamespep.mailets.challenge.HeldMail;
import org.jamespep.mailets.challenge.Released;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.FateLog;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Progress;
import org.jamespep.mailets.delivery.Summary;
import org.jamespep.mailets.duplicate.Claim;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.DuplicateCheck;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides and commits a mail for each of its recipients' accounts in turn. */
@Internal
public final class DeliveryLoop {
  /** Operators know these lines by the name of the mailet. */
  private static final Logger LOG = LoggerFactory.getLogger("org.jamespep.james.PepRules");

  /** How often a delivery is decided anew because other mail has overtaken it. */
  private static final int MAX_ROUNDS = 5;

  /** How one recipient's delivery has ended. */
  public enum End {
    KEPT,
    NOT_KEPT,
    /** A copy is queued until the store can be reached. */
    WAITING,
    /** A copy is queued until the account has a turn. */
    DEFERRED,
    /** It is kept because it could not wait, or after a fault. */
    UNFILTERED
  }

  /** Whoever has the mail in hand: in James, {@code PepRules}. */
  public interface Caller {
    /** Rules have no effect on mail for other servers. */
    boolean isLocal(MailAddress recipient);

    /** Notes on the mail where a copy of it is to go on from. */
    void noteResumePoint(Mail mail);

    Requeue requeue();

    /** Empty if mail has no queue on which to wait for a turn, so that all of it is run at once. */
    Optional<Turns> turns();

    /** Starts one recipient's delivery, and returns whom to tell of its end. */
    Ending begin(MailAddress recipient);
  }

  /** Hears how one recipient's delivery has ended. It has no outcome after a fault. */
  @FunctionalInterface
  public interface Ending {
    void is(End end, Optional<Outcome> outcome);
  }

  private final PepServer server;
  private final Waiting waiting;
  private final Activity activity;
  private final HeldMail heldMail;

  @Inject
  DeliveryLoop(PepServer server, Waiting waiting, Activity activity, HeldMail heldMail) {
    this.server = server;
    this.waiting = waiting;
    this.activity = activity;
    this.heldMail = heldMail;
  }

  /** Leaves on the mail those for whom it is to be stored. A fault for one keeps their copy. */
  public void deliver(Mail mail, Caller caller) {
    new Pass(mail, caller).run();
  }

  /** One mail's way through its accounts. */
  private final class Pass {
    private final Mail mail;
    private final Caller caller;
    private final Arrival arrival;
    private final Set<MailAddress> dropped = new HashSet<>();
    private final List<SameAccount> deferred = new ArrayList<>();

    Pass(Mail mail, Caller caller) {
      this.mail = mail;
      this.caller = caller;
      this.arrival = Arrival.of(mail, server);
    }

    void run() {
      List<SameAccount> accounts = SameAccount.in(mail, server, caller::isLocal);
      Optional<Turns> turns = caller.turns();
      for (SameAccount account : accounts) {
        dropped.addAll(account.others());
        if (turns.isEmpty()) {
          deliver(account, false);
        } else if (!turns
            .get()
            .tryRun(account.first(), () -> deliver(account, accounts.size() > 1))) {
          deferred.add(account);
        }
      }
      // These come last: a kill after a copy is queued, and before James lets go, doubles it.
      List<SameAccount> unqueued = deferred.stream().filter(account -> !defer(account)).toList();
      unqueued.forEach(account -> deliver(account, false));
      Commit.drop(mail, dropped);
    }

    private boolean defer(SameAccount account) {
      try {
        if (!caller.isLocal(account.first())) {
          return false;
        }
      } catch (RuntimeException e) {
        LOG.warn("{} for {}: cannot tell whether it is local", mail.getName(), account.first(), e);
        return false;
      }
      caller.noteResumePoint(mail);
      boolean queued = Waiting.defer(mail, account.recipients(), caller.requeue());
      if (queued) {
        dropped.add(account.first());
        caller.begin(account.first()).is(End.DEFERRED, Optional.empty());
      }
      return queued;
    }

    /** James stores for nobody until all are done, so lengthy work waits if others would. */
    private void deliver(SameAccount account, boolean othersWait) {
      MailAddress recipient = account.first();
      Ending ending = caller.begin(recipient);
      try {
        Waiting.dropRepeatedHeaders(mail);
        Delivery delivery = new Delivery(account.scope(arrival, mail), server);
        if (isSecondRelease(delivery, recipient)) {
          LOG.info("{} for {}: dropped; it was released twice", mail.getName(), recipient);
          dropped.add(recipient);
          ending.is(End.NOT_KEPT, Optional.of(delivery.outcome()));
          return;
        }
        decide(delivery);
        if (othersWait && isLengthy(delivery.outcome())) {
          deferred.add(account);
          return;
        }
        for (int round = 0; round < MAX_ROUNDS && isOvertaken(delivery, recipient); round++) {
          delivery = new Delivery(account.scope(arrival, mail), server);
          decide(delivery);
        }
        End end = conclude(delivery, mail, account, caller);
        if (end == End.WAITING || end == End.NOT_KEPT || delivery.outcome().superseded()) {
          dropped.add(recipient);
        }
        ending.is(end, Optional.of(delivery.outcome()));
      } catch (RuntimeException | LinkageError | VirtualMachineError e) {
        LOG.error("{} for {}: kept, after a fault", mail.getName(), recipient, e);
        ending.is(End.UNFILTERED, Optional.empty());
      }
    }

    private void decide(Delivery delivery) {
      HandBack.Mark.carry(mail, delivery);
      server.decide(delivery, RunOptions.DELIVERY);
    }

    /** Notes what rules that look for repeats must know, unless another copy just has. */
    private boolean isOvertaken(Delivery delivery, MailAddress recipient) {
      return (DuplicateCheck.of(delivery.scope()).isOpen(delivery.scope())
              || !Claim.in(delivery.outcome()).isEmpty())
          && caller.isLocal(recipient)
          && !Claim.settle(delivery);
    }

    private boolean isSecondRelease(Delivery delivery, MailAddress recipient) {
      return Released.Ticket.on(mail)
          .filter(ticket -> caller.isLocal(recipient) && !ticket.redeem(delivery))
          .isPresent();
    }
  }

  private static boolean isLengthy(Outcome outcome) {
    return outcome.effects().stream().anyMatch(planned -> planned.effect().isLengthy());
  }

  private End conclude(Delivery delivery, Mail mail, SameAccount account, Caller caller) {
    MailAddress recipient = account.first();
    Outcome outcome = delivery.outcome();
    // The caller is asked last, since that may cost a query and most mail meets no rule.
    if (outcome.isPlain() || !caller.isLocal(recipient)) {
      return End.KEPT;
    }
    if (!outcome.problems().isEmpty() && !server.storeIsReachable()) {
      return putBack(mail, account, caller);
    }
    Optional<Progress> progress = EffectLedger.of(delivery);
    if (progress.isEmpty() && !server.storeIsReachable()) {
      return putBack(mail, account, caller);
    }
    if (outcome.changesCopy()) {
      caller.noteResumePoint(mail);
    }
    Commit.carryOut(delivery, mail, recipient, progress.orElse(Progress.NONE));
    heldMail.offer(delivery);
    activity.note(delivery);
    (outcome.kept() ? LOG : FateLog.of(LOG))
        .info(
            "{} from <{}> for {}: {}",
            mail.getName(),
            delivery.scope().envelope().sender(),
            recipient,
            new Summary(outcome));
    return outcome.kept() ? End.KEPT : End.NOT_KEPT;
  }

  private End putBack(Mail mail, SameAccount account, Caller caller) {
    caller.noteResumePoint(mail);
    return waiting.putBack(mail, account.recipients(), caller.requeue())
        ? End.WAITING
        : End.UNFILTERED;
  }
}
