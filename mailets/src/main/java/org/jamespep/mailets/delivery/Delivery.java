package org.jamespep.mailets.delivery;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.mailets.parts.Replacement;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.scope.Slot;
import org.jamespep.matchers.site.Limit;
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
  private Place place = new Place("mailrule", 0);

  public Delivery(Scope scope, Server server) {
    this.scope = scope;
    this.server = server;
    this.outcome = new Outcome(scope.memory());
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

  /** Adds an effect for the commit to carry out. Junk that a catch-all rule would send stays. */
  public void plan(Effect effect) throws Refusal {
    if (outcome.isCatchAllOnJunk()
        && effect.send().filter(send -> send.kind().sparesJunk()).isPresent()) {
      remark("the message is junk, so a rule for all mail does not " + effect.describe());
      outcome.keep();
      return;
    }
    count(Limit.EFFECTS, "actions that write or send");
    outcome.plan(place, effect);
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
      throw new Refusal(
          "too many "
              + things
              + " for one message; the limit is "
              + scope.limits().describe(limit));
    }
    memory().set(count, used + 1);
  }
}
