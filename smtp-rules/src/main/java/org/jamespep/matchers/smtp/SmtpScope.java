package org.jamespep.matchers.smtp;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jamespep.Internal;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Text;

/** All that the SMTP rules can read while they run on one message. For one thread. */
public final class SmtpScope {
  private static final int NANOS_PER_CHAR = 10;
  private static final int NANOS_PER_ADDRESS = 50;
  private static final int LONGEST_STRING = 1 << 20;

  private final SmtpEnvelope envelope;
  private final MessageView message;
  private final FilterFolder folder;
  private final Limits limits;
  private final Budget budget;
  private final MessageTimeline timeline;
  private final SmtpVariables variables = new SmtpVariables();
  private List<String> groups = List.of();

  public SmtpScope(SmtpEnvelope envelope, MessageView message, FilterFolder folder, Limits limits) {
    this.envelope = envelope;
    this.message = message.asFarAsRead();
    this.folder = folder;
    this.limits = limits;
    this.budget = new Budget(Duration.ofMillis(limits.get(Limit.MATCHING_MILLIS)));
    this.timeline = new MessageTimeline(this.message, limits);
  }

  public SmtpEnvelope envelope() {
    return envelope;
  }

  public MessageView message() {
    return message;
  }

  public FilterFolder folder() {
    return folder;
  }

  public Limits limits() {
    return limits;
  }

  public Budget budget() {
    return budget;
  }

  public MessageTimeline timeline() {
    return timeline;
  }

  public SmtpVariables variables() {
    return variables;
  }

  /** Why a limit has kept the rules from seeing all of the message so far, if one has. */
  @Internal
  public Optional<String> shortfall() {
    return message.shortfall().or(timeline::shortfall);
  }

  boolean isUnreadable() {
    return shortfall().isPresent() || budget.remainingNanos() <= 0;
  }

  void capture(List<String> captured) {
    groups = captured;
  }

  String group(int number) {
    return number < groups.size() ? groups.get(number) : "";
  }

  /** Pays for one pass over a string. */
  void chargeFor(long chars) throws CannotTell {
    budget.charge(chars * NANOS_PER_CHAR);
  }

  /** Call before building a string of this length. */
  void allowString(long chars) throws CannotTell {
    if (chars > LONGEST_STRING) {
      throw new CannotTell("a string would be longer than " + LONGEST_STRING + " characters");
    }
    budget.charge(chars);
  }

  /** The addresses in the headers of this name that have come so far. */
  List<Text> addresses(String key) throws CannotTell {
    List<Text> all = new ArrayList<>();
    for (Header header : timeline.seen(key)) {
      all.addAll(header.addresses());
    }
    budget.charge((long) (all.size() + timeline.seen(key).size()) * NANOS_PER_ADDRESS);
    return all;
  }

  long hiddenRecipients() throws CannotTell {
    Set<String> hidden = new HashSet<>();
    envelope.recipients().forEach(recipient -> hidden.add(Text.fold(recipient)));
    addresses("to").forEach(address -> hidden.remove(address.folded()));
    addresses("cc").forEach(address -> hidden.remove(address.folded()));
    return hidden.size();
  }
}
