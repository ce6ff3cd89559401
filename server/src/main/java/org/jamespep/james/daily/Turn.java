package org.jamespep.james.daily;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.site.StateFormat;

/**
 * One account's turn on one day, which one node at a time holds. Its file has the day, the number
 * of tries, and {@code done} or the time until which no node may take it. The holder keeps putting
 * that time off, so the turn of a node that has died passes to another.
 */
final class Turn {
  static final Duration LEASE = Duration.ofMinutes(2);

  /** A mailbox that brings its node down must not do so all day. */
  static final int MAX_TRIES = 5;

  private static final String FILE = AccountFiles.STATE + "daily";
  private static final String DONE = "done";
  private static final Pattern FIELDS = Pattern.compile("(\\S+) (\\d{1,3}) (done|\\d{1,18})");

  /** What has come of asking for a turn. */
  enum Answer {
    TAKEN,
    /** Another node has it, or it is resting after a failure. */
    LATER,
    OVER
  }

  private final StateFile<String> file;
  private final LocalDate day;
  private final Clock clock;
  private int tries;

  /** What this node last wrote, while it holds the turn. */
  private Optional<String> held = Optional.empty();

  Turn(AccountFiles files, LocalDate day, Clock clock) {
    this.file = new StateFile<>(files, FILE, StateFormat.ONE_LINE);
    this.day = day;
    this.clock = clock;
  }

  /** Another node may be a day ahead. Any later day comes from a clock that was wrong. */
  static boolean covers(String storedDay, LocalDate day) {
    return storedDay.equals(day.toString()) || storedDay.equals(day.plusDays(1).toString());
  }

  synchronized Answer take() throws IOException {
    return file.files()
        .exclusively(
            () -> {
              java.util.regex.Matcher stored = FIELDS.matcher(read());
              tries = 0;
              if (stored.matches() && covers(stored.group(1), day)) {
                tries = Integer.parseInt(stored.group(2));
                if (stored.group(3).equals(DONE) || !stored.group(1).equals(day.toString())) {
                  return Answer.OVER;
                }
                if (Long.parseLong(stored.group(3)) > clock.millis()) {
                  return Answer.LATER;
                }
                if (tries >= MAX_TRIES) {
                  return Answer.OVER;
                }
              }
              tries++;
              write(after(LEASE));
              return Answer.TAKEN;
            });
  }

  synchronized void renew() throws IOException {
    writeIfHeld(after(LEASE));
  }

  synchronized void finish() throws IOException {
    writeIfHeld(DONE);
    held = Optional.empty();
  }

  /** Lets any node try again after the pause. A try that has not failed is not counted. */
  synchronized void giveBack(Duration pause, boolean hasFailed) throws IOException {
    tries -= hasFailed ? 0 : 1;
    writeIfHeld(after(pause));
    held = Optional.empty();
  }

  private String after(Duration time) {
    return Long.toString(clock.millis() + time.toMillis());
  }

  private void writeIfHeld(String end) throws IOException {
    file.files()
        .exclusively(
            () -> {
              if (held.isPresent() && held.get().equals(read())) {
                write(end);
              }
              return true;
            });
  }

  private void write(String end) throws IOException {
    String line = day + " " + tries + " " + end;
    file.replace(line);
    held = Optional.of(line);
  }

  private String read() throws IOException {
    try {
      return file.read().orElse("");
    } catch (StateFormat.Damaged costsAtMostASecondRun) {
      return "";
    }
  }
}
