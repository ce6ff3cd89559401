package org.jamespep.mailets.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.mailets.compose.DsnRequest;
import org.jamespep.mailets.parts.Replacement;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.scope.Slot;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Excerpt;

/** One message on its way to one recipient: what the rules see, and what they have decided. */
public final class Delivery {
  /** How much of each limit has been used. */
  private static final Map<Limit, Slot<Long>> COUNTS =
      Stream.of(Limit.values())
          .collect(
              Collectors.toUnmodifiableMap(
                  limit -> limit, limit -> Slot.of(limit.key(), 0L, Long::parseLong)));

  private final Scope scope;
  private final Server server;
  private final Outcome outcome;
  private EffectProgress step = EffectProgress.NONE;
  private boolean muted;
  private boolean continuing;
  private Place place = new Place("mailrule", 0);

  public Delivery(Scope scope, Server server) {
    this(scope, server, new Outcome(scope.memory()));
  }

  private Delivery(Scope scope, Server server, Outcome outcome) {
    this.scope = scope;
    this.server = server;
    this.outcome = outcome;
  }

  public Scope scope() {
    return scope;
  }

  public Server server() {
    return server;
  }

  public Outcome outcome() {
    return outcome;
  }

  public Memory memory() {
    return scope.memory();
  }

  public MessageView message() {
    return scope.message();
  }

  /** The address of the account whose rules these are. */
  public String owner() {
    return scope.account().address();
  }

  /** Shortened, to be shown in a list. Empty if there is none or it cannot be read. */
  public String subject(int mostChars) {
    try {
      return Excerpt.of(
          message().header("subject").map(header -> header.text().value()).orElse(""), mostChars);
    } catch (CannotTell e) {
      return "";
    }
  }

  public AccountFiles files() {
    return server.filesOf(scope.account());
  }

  /** The rule that is acting. */
  public Place place() {
    return place;
  }

  public void moveTo(Place rule) {
    place = rule;
  }

  public boolean isOn(Switch which) {
    return which.isOn(memory());
  }

  /** Whether the rule stands behind a jump that is broken or could not tell. */
  @Internal
  public boolean isMuted() {
    return muted;
  }

  @Internal
  public void setMuted(boolean muted) {
    this.muted = muted;
  }

  /** Adds an effect for the commit to carry out. */
  public void plan(Effect effect) throws Refusal {
    plan(effect, "");
  }

  /**
   * Adds an effect, unless an equal one has been planned under multimatch or by a rule that
   * continues. Junk that a catch-all rule would send stays.
   *
   * @param detail what it writes or sends, where its {@link Effect#identity} does not say
   */
  public void plan(Effect effect, String detail) throws Refusal {
    if (outcome.isCatchAllOnJunk()
        && effect.send().filter(send -> send.kind().sparesJunk()).isPresent()) {
      remark("the message is junk, so a rule for all mail does not " + effect.describe());
      outcome.keep();
      return;
    }
    if (muted && effect.send().isPresent()) {
      remark("nothing is sent from behind a jump that has a problem");
      return;
    }
    if (hasPlanned(effect, detail)) {
      return;
    }
    count(Limit.EFFECTS, "actions that write or send");
    String likeness = likeness(effect, detail);
    outcome.plan(new Outcome.Wanted(new Outcome.Planned(place, effect), likeness, scope));
    if (continuing || isOn(Switch.MULTIMATCH)) {
      memory().set(planned(likeness), true);
    }
  }

  /** Whether the rule that is acting sends or writes and yet lets the rules go on. */
  @Internal
  public void setContinuing(boolean is) {
    continuing = is;
  }

  /** Whether {@link #plan} would leave this effect out. */
  public boolean hasPlanned(Effect effect, String detail) {
    return memory().get(planned(likeness(effect, detail)));
  }

  private static String likeness(Effect effect, String detail) {
    // Addresses ignore case, and file names do not.
    String identity =
        effect.send().isPresent() ? effect.identity().toLowerCase(Locale.ROOT) : effect.identity();
    return UUID.nameUUIDFromBytes((identity + "\n" + detail).getBytes(UTF_8)).toString();
  }

  /** In the memory, so that mailets that stand by themselves know of each other's effects. */
  private static Slot<Boolean> planned(String likeness) {
    return Slot.flag("planned " + likeness);
  }

  /**
   * This delivery as one run of its rules saw it, for one step of the commit. The outcome is
   * shared.
   */
  Delivery seenBy(Scope run, EffectProgress current) {
    Delivery seen = new Delivery(run, server, outcome);
    seen.step = current;
    return seen;
  }

  EffectProgress step() {
    return step;
  }

  /** For an effect: sends a mail because of this one. */
  @Internal
  public void send(String sender, List<String> to, Content message) throws IOException {
    send(sender, to, message, Progress.NONE);
  }

  void send(String sender, List<String> to, Content message, Progress progress) throws IOException {
    // Reports go to the envelope sender, so only the same one has asked anything of them.
    DsnRequest dsn =
        sender.equals(scope.envelope().sender()) ? DsnRequest.of(scope) : DsnRequest.NONE;
    Cause cause = new Cause(scope.arrival().cause(), HiddenCopy.is(scope), dsn, progress);
    server.outbox().send(sender, to, message, cause);
  }

  /** Replaces a part in this recipient's copy, if all else goes well. */
  public void replace(Replacement replacement) {
    outcome.replace(replacement);
  }

  public void remark(String text) {
    outcome.remark(place, text);
  }

  /** Uses up one of something that a delivery has few of. */
  public void count(Limit limit, String things) throws Refusal {
    Slot<Long> count = Objects.requireNonNull(COUNTS.get(limit));
    long used = memory().get(count);
    if (used >= scope.limits().get(limit)) {
      throw tooMany(things, limit, scope.limits());
    }
    memory().set(count, used + 1);
  }

  static Refusal tooMany(String things, Limit limit, Limits limits) {
    return new Refusal(
        "too many " + things + " for one message; the limit is " + limits.describe(limit));
  }
}
