package org.jamespep.mailets.smtp;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.smtp.SmtpVariables;

/** What the actions have decided about one message so far. Nothing here touches the message. */
public final class SmtpDecision {
  public static final int ACCEPTED = 250;

  /** A header to add. Its value is one line, not yet encoded. */
  public record AddedHeader(String name, String value) {}

  private final Limits limits;
  private final List<AddedHeader> added = new ArrayList<>();
  private final Set<Header> removed = new LinkedHashSet<>();
  private final Set<String> bcc = new LinkedHashSet<>();
  private int reply = ACCEPTED;
  private String replyText = "";
  private boolean done;
  private boolean discarded;
  private Optional<Duration> blacklist = Optional.empty();
  private int strikes;

  public SmtpDecision(Limits limits) {
    this.limits = limits;
  }

  void refuse(int code, String text) {
    reply = code;
    replyText = text;
    finish();
  }

  void finish() {
    done = true;
  }

  void discard() {
    discarded = true;
  }

  void add(AddedHeader header) throws CannotTell {
    checkRoom(added, "added headers");
    added.add(header);
  }

  void replace(List<Header> old, AddedHeader header) throws CannotTell {
    added.removeIf(earlier -> earlier.name().equalsIgnoreCase(header.name()));
    add(header);
    removed.addAll(old);
  }

  void remove(Header header) {
    removed.add(header);
  }

  void copyTo(String address) throws CannotTell {
    if (!bcc.contains(address)) {
      checkRoom(bcc, "BCC recipients");
      bcc.add(address);
    }
  }

  private void checkRoom(Collection<?> items, String what) throws CannotTell {
    if (items.size() >= limits.get(Limit.EFFECTS)) {
      throw new CannotTell(
          "there would be more " + what + " than " + limits.describe(Limit.EFFECTS));
    }
  }

  void blacklistFor(Duration time) {
    blacklist = Optional.of(blacklist.filter(earlier -> earlier.compareTo(time) > 0).orElse(time));
  }

  void strike() {
    strikes++;
  }

  public int reply() {
    return reply;
  }

  public String replyText() {
    return replyText;
  }

  public boolean isDone() {
    return done;
  }

  public boolean isDiscarded(SmtpVariables variables) {
    return reply == ACCEPTED && (discarded || variables.number(SmtpVariables.IS_SPAMMER) != 0);
  }

  public List<AddedHeader> added() {
    return List.copyOf(added);
  }

  public List<Header> removed() {
    return List.copyOf(removed);
  }

  public List<String> bcc() {
    return List.copyOf(bcc);
  }

  public Optional<Duration> blacklist() {
    return blacklist;
  }

  public int strikes() {
    return strikes;
  }
}
