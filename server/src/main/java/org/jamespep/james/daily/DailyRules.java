package org.jamespep.james.daily;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.inject.Inject;
import org.jamespep.Internal;
import org.jamespep.compiler.run.DailyFile;
import org.jamespep.james.apply.NotApplied;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.StateFormat;

/**
 * Runs each account's daily file once a day. Every node goes through all the accounts that have
 * one, and a {@link Turn} decides which node does each.
 */
@Internal
public final class DailyRules implements Feature {
  private static final Duration POLL = Duration.ofSeconds(10);
  private static final Pattern TIME = Pattern.compile("([01]?\\d|2[0-3])(?::([0-5]\\d))?");

  /** In the shared state: the last day on which every account has had its turn. */
  private static final String SWEPT = AccountFiles.STATE + "daily";

  /** There is no time if they are off. */
  record Options(Optional<LocalTime> time) {}

  private final PepServer server;
  private final Optional<LocalTime> time;
  private final DailyRun run;
  private final Sweep sweep;
  private Optional<LocalDate> sweeping = Optional.empty();

  @Inject
  DailyRules(PepServer server, Options options, DailyRun run) {
    this.server = server;
    this.time = options.time();
    this.run = run;
    this.sweep = new Sweep(server, run);
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    return new FeatureModule<>(
        DailyRules.class, new Options(Setting.DAILY_TIME.read(given, DailyRules::time)));
  }

  private static Optional<LocalTime> time(String text) throws BadSyntax {
    if (text.equalsIgnoreCase("off")) {
      return Optional.empty();
    }
    java.util.regex.Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      throw new BadSyntax("expected a time of day such as 03:00, or off, not \"" + text + "\"");
    }
    int minute = time.group(2) == null ? 0 : Integer.parseInt(time.group(2));
    return Optional.of(LocalTime.of(Integer.parseInt(time.group(1)), minute));
  }

  /**
   * The folders that the account's daily run would go through now.
   *
   * @throws NotApplied if there would be no run, with the reason
   */
  public List<String> folders(Account account) throws IOException, NotApplied {
    return run.request(account).folders();
  }

  @Override
  public void start(Chores chores) {
    if (time.isPresent()) {
      chores.every(POLL, "daily", this::poll);
    }
  }

  /** A day is due from its hour until the next day's, so a server that was down catches up. */
  void poll() throws IOException {
    if (time.isEmpty() || !server.storeIsReachable()) {
      return;
    }
    LocalDateTime now = LocalDateTime.now(server.clock());
    LocalDate day = now.toLocalDate().minusDays(now.toLocalTime().isBefore(time.get()) ? 1 : 0);
    StateFile<String> swept = new StateFile<>(server.sharedFiles(), SWEPT, StateFormat.ONE_LINE);
    if (!sweeping.equals(Optional.of(day)) && !isSwept(swept, day)) {
      String domain = server.host().domains().stream().findFirst().orElse("localhost");
      sweep.begin(day, server.store().addressesWith(DailyFile.NAME, domain));
      sweeping = Optional.of(day);
    }
    sweep.advance();
    if (sweeping.equals(Optional.of(day)) && sweep.isOver()) {
      swept.replace(day.toString());
      sweeping = Optional.empty();
    }
  }

  private static boolean isSwept(StateFile<String> swept, LocalDate day) throws IOException {
    try {
      return swept.read().filter(last -> Turn.covers(last, day)).isPresent();
    } catch (StateFormat.Damaged eachAccountKnowsItsOwnDay) {
      return false;
    }
  }

  /** Whether this node is at work on an account. */
  boolean isBusy() {
    return sweep.isBusy();
  }

  @Override
  public void stop() {
    sweep.stop();
  }
}
