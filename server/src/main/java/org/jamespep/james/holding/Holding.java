package org.jamespep.james.holding;

import com.google.common.io.CountingOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import javax.inject.Inject;
import org.jamespep.Internal;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.challenge.FrozenMail;
import org.jamespep.mailets.challenge.HeldMail;
import org.jamespep.mailets.challenge.Shelf;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Interval;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds the mail that rules have thrown away for a while, so that it can be restored. So it does
 * the original of a copy that has lost more than attachments.
 *
 * <p>An operator who sets {@code holdDeleted} is promised it: holding is then an effect, whose
 * failure keeps the message. Otherwise it follows the commit, within a {@link Share}, where it can
 * change no outcome.
 */
public final class Holding implements Feature, HeldMail {
  private static final Logger LOG = LoggerFactory.getLogger(Holding.class);
  private static final Shelf.Kind HELD =
      new Shelf.Kind(AccountFiles.STATE + "held/mail", AccountFiles.STATE + "held/accounts");
  private static final Duration LONGEST_PAUSE = Duration.ofHours(1);
  private static final int SUBJECT_CHARS = 200;

  /** A message in a listing. The sender is empty for the null sender. */
  public record Held(String id, Instant time, String sender, String subject) {}

  private final PepServer server;
  private final Optional<Duration> period;
  private final boolean promised;
  private final Share share;

  record Options(Optional<Duration> period, boolean promised, int percent) {}

  @Inject
  Holding(PepServer server, Options options) {
    this.server = server;
    this.period = options.period();
    this.promised = options.promised();
    this.share =
        new Share(HELD.messages(), server.limits().get(Limit.ACCOUNT_BYTES), options.percent());
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    Duration period =
        Setting.HOLD_DELETED.read(
            given, text -> text.equals("off") ? Duration.ZERO : Interval.parse(text));
    Options options =
        new Options(
            Optional.of(period).filter(time -> !time.isZero()),
            given.has(Setting.HOLD_DELETED.key()),
            Setting.HOLD_PERCENT.number(given, 1, 100));
    return new FeatureModule<>(Holding.class, options).serving(HeldMail.class);
  }

  /** How long mail is held. Empty if it is not. */
  public Optional<Duration> period() {
    return period;
  }

  /** Oldest first. */
  public List<Held> list(Account account) throws IOException {
    return shelf(account).list().stream()
        .map(mail -> new Held(mail.id(), mail.frozen(), mail.envelope().sender(), mail.subject()))
        .toList();
  }

  /** The message as it came. Takes any text as the id. */
  public Optional<Content> message(Account account, String id) throws IOException {
    Shelf shelf = shelf(account);
    return shelf.find(id).map(found -> shelf.message(id));
  }

  /** See {@link Shelf#headersOf}. */
  @Internal
  public MessageView headersOf(Account account, String id) throws IOException {
    return shelf(account).headersOf(id);
  }

  /** Restores a message, and makes its sender known. */
  public boolean restore(Account account, String id) throws IOException {
    return restore(account, id, true);
  }

  /**
   * Delivers a message past the rules. Returns whether there was such a message.
   *
   * @param approve whether its From address becomes known, which only the user may decide
   */
  @Internal
  public boolean restore(Account account, String id, boolean approve) throws IOException {
    Shelf shelf = shelf(account);
    if (approve) {
      shelf.approveAuthor(id);
    }
    // Looked for first, since taking the lock would make a folder for any address.
    boolean restored = shelf.find(id).isPresent() && shelf.handBack(id, HandBack.Mark.UNFILTERED);
    if (restored) {
      share.forget(uncapped(account));
      LOG.info("the held message {} is restored for {}", id, account.address());
    }
    return restored;
  }

  @Override
  public void start(Chores chores) {
    period.ifPresent(
        time ->
            chores.every(
                time.compareTo(LONGEST_PAUSE) < 0 ? time : LONGEST_PAUSE,
                "held-mail",
                this::sweep));
  }

  @Override
  public void adopt(Account account) throws IOException {
    share.forget(uncapped(account));
    shelf(account).adopt();
  }

  /** Deletes the mail that has been held for the whole period. */
  public void sweep() throws IOException {
    if (period.isEmpty()) {
      return;
    }
    Instant limit = server.clock().instant().minus(period.get());
    HELD.sweep(
        server,
        account -> {
          Shelf shelf = shelf(account);
          for (FrozenMail mail : shelf.list()) {
            if (!mail.frozen().isAfter(limit)) {
              shelf.discard(mail.id());
            }
          }
        });
  }

  @Override
  public void conclude(Delivery delivery) {
    Outcome outcome = delivery.outcome();
    if (promised && period.isPresent() && (outcome.isThrownAway() || outcome.deletesFromBody())) {
      try {
        delivery.plan(new Hold());
      } catch (Refusal e) {
        outcome.fail(delivery.place(), "cannot hold it: " + e.getMessage());
      }
    }
  }

  @Internal
  @Override
  public void offer(Delivery delivery) {
    Outcome outcome = delivery.outcome();
    if (promised || !(outcome.isThrownAway() || outcome.deletesFromBody())) {
      return;
    }
    Scope scope = delivery.scope();
    try {
      holdInShare(
          scope.account(),
          Shelf.labelFor(scope, delivery.subject(SUBJECT_CHARS)),
          Content.from(scope.message().source()::open));
    } catch (IOException | RuntimeException e) {
      warnOfLoss(scope.envelope(), scope.account(), e);
    }
  }

  @Internal
  @Override
  public void takeExpired(Account account, FrozenMail mail, Content message) throws IOException {
    FrozenMail held = mail.since(server.clock().instant());
    if (!promised) {
      try {
        holdInShare(account, held, message);
      } catch (IOException | RuntimeException e) {
        warnOfLoss(mail.envelope(), account, e);
      }
    } else if (period.isPresent()) {
      // It only moves, so a full account has room for it.
      new Shelf(HELD, server, account, uncapped(account)).put(held, message);
    }
  }

  private void holdInShare(Account account, FrozenMail mail, Content message) throws IOException {
    CountingOutputStream counter = new CountingOutputStream(OutputStream.nullOutputStream());
    message.writeTo(counter);
    // The share does the cap's work, without listing the account every minute.
    AccountFiles files = uncapped(account);
    Shelf shelf = new Shelf(HELD, server, account, files);
    files.exclusively(
        () -> {
          share.makeRoom(mail.preambleBytes() + counter.getCount(), files, shelf);
          shelf.put(mail, message);
          return true;
        });
  }

  private static void warnOfLoss(Envelope envelope, Account account, Exception cause) {
    LOG.warn(
        "{} for {}: dropped and not held: {}",
        envelope.id(),
        account.address(),
        cause.getMessage(),
        cause instanceof IOException ? null : cause);
  }

  private AccountFiles uncapped(Account account) {
    return server.store().filesOf(server.storedAs(account.address()));
  }

  private Shelf shelf(Account account) {
    return new Shelf(HELD, server, account);
  }

  private final class Hold implements Effect {
    @Override
    public String describe() {
      return "hold it so that it can be restored";
    }

    @Override
    public boolean appliesTo(Outcome outcome) {
      return !outcome.isStored() || outcome.deletesFromBody();
    }

    @Override
    public boolean isSafeguard() {
      return true;
    }

    @Override
    public boolean dependsOnFate() {
      return true;
    }

    @Override
    public void carryOut(Delivery delivery) throws IOException {
      shelf(delivery.scope().account()).put(delivery.scope(), delivery.subject(SUBJECT_CHARS));
    }
  }
}
