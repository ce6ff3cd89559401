package org.jamespep.james.holding;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import javax.inject.Inject;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.challenge.FrozenMail;
import org.jamespep.mailets.challenge.Shelf;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.text.Interval;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the mail that rules have thrown away for a while, so that it can be restored. */
public final class Holding implements Feature {
  private static final Logger LOG = LoggerFactory.getLogger(Holding.class);
  private static final Shelf.Kind HELD =
      new Shelf.Kind(AccountFiles.STATE + "held/mail", AccountFiles.STATE + "held/accounts");
  private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

  /** A message in a listing. The sender is empty for the null sender. */
  public record Held(String id, Instant time, String sender, String subject) {}

  private final Server server;
  private final Optional<Duration> period;

  record Options(Optional<Duration> period) {}

  @Inject
  Holding(Server server, Options options) {
    this.server = server;
    this.period = options.period();
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    Duration period =
        Setting.HOLD_DELETED.read(
            given, text -> text.equals("off") ? Duration.ZERO : Interval.parse(text));
    return new FeatureModule<>(
        Holding.class, new Options(Optional.of(period).filter(time -> !time.isZero())));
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

  /** Delivers a message past the rules. Returns whether there was such a message. */
  public boolean restore(Account account, String id) throws IOException {
    Shelf shelf = shelf(account);
    // Looked for first, since taking the lock would make a folder for any address.
    boolean restored = shelf.find(id).isPresent() && shelf.handBack(id, HandBack.Mark.UNFILTERED);
    if (restored) {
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
    if (period.isPresent() && delivery.outcome().isThrownAway()) {
      try {
        delivery.plan(new Hold());
      } catch (Refusal e) {
        delivery.outcome().fail(delivery.place(), "cannot hold it: " + e.getMessage());
      }
    }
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
      return !outcome.kept();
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
      shelf(delivery.scope().account()).put(delivery.scope(), delivery.subject(200));
    }
  }
}
