package org.jamespep.it.load;

import com.google.common.collect.Collections2;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.Setup;

/**
 * SMTP to mailbox, with and without PEP. The routes take turns within one James, so that they share
 * its compiled code and its heap. Ends with an exception if a message is not where it should be.
 */
public final class SmtpLoad {
  private static final double TARGET = 0.95;
  private static final int USERS = 4;
  private static final int RULES = 100;
  private static final int LETTERS_A_TURN = 50;
  private static final int MOST_ROUNDS = 1000;
  private static final String LAST_RULE = "folder if x-probe is \"yes\" to Probe\n";

  private record Route(String name, int port, String domain, boolean filters) {
    List<String> users() {
      return IntStream.range(0, USERS).mapToObj(i -> "user" + i + "@" + domain).toList();
    }
  }

  private final List<List<Letter>> batches = Lists.partition(Letter.varied(550), LETTERS_A_TURN);
  private final Sandbox sandbox;
  private final Senders senders;
  private final Mailboxes mailboxes;
  private final Route plain;

  private final Route ruled;
  private final List<Route> routes;
  private long stored;

  private SmtpLoad(Sandbox sandbox, Bypass bypass, Senders senders) {
    this.sandbox = sandbox;
    this.senders = senders;
    mailboxes = new Mailboxes(sandbox);
    int port = sandbox.ports().smtp();
    plain = new Route("no PEP", bypass.port(), Bypass.DOMAIN, false);
    ruled = new Route("PepRules", bypass.port(), Bypass.FILTERED_DOMAIN, true);
    routes = List.of(plain, ruled, new Route("with every hook", port, "hooks.test", true));
  }

  public static void main(String[] args) throws Exception {
    boolean quick = List.of(args).contains("--quick");
    try (var folder = ScratchFolder.create();
        var senders = new Senders()) {
      Setup setup = new Setup(folder.path()).jvmOption("-Xms1g").jvmOption("-Xmx1g");
      Bypass bypass = Bypass.addTo(setup);
      try (var sandbox = Sandbox.start(setup)) {
        new SmtpLoad(sandbox, bypass, senders)
            .run(Duration.ofSeconds(quick ? 8 : 45), Duration.ofSeconds(quick ? 8 : 45));
      }
    }
  }

  private void run(Duration warmUp, Duration measuring) throws Exception {
    addUsers();
    probe();
    int logged = sandbox.log().size();
    rounds(warmUp);
    List<Map<Route, Double>> rounds = rounds(measuring);
    // A rule that is broken or cannot tell also keeps the message, but says so in the log.
    List<String> remarks =
        sandbox.log().stream().skip(logged).filter(line -> line.contains("org.jamespep")).toList();
    if (!remarks.isEmpty()) {
      throw new IllegalStateException("PEP did not pass every message by: " + remarks.get(0));
    }
    probe();
    report(rounds);
  }

  private void addUsers() throws Exception {
    int owner = 0;
    for (Route route : routes) {
      for (String user : route.users()) {
        sandbox.addUser(user);
        mailboxes.create(user, "INBOX");
        mailboxes.create(user, "Probe");
        // The bypass's users have rules too, so that the probe shows that they are not run.
        Files.writeString(
            sandbox.layout().mailrule(user), HeaderRules.of(owner++, RULES - 1) + LAST_RULE);
      }
    }
  }

  /** Shows that each user's last rule is in force, on the filtered route only. */
  private void probe() throws Exception {
    List<Letter> probe = List.of(batches.get(0).get(1).withHeader("X-Probe: yes"));
    for (Route route : routes) {
      turn(route, probe, route.filters() ? "Probe" : "INBOX");
    }
  }

  /** Each round sends the same letters by every route, and the rounds go through every order. */
  private List<Map<Route, Double>> rounds(Duration time) throws Exception {
    List<Map<Route, Double>> rounds = new ArrayList<>();
    Iterator<List<Route>> orders = Iterators.cycle(Collections2.permutations(routes));
    long start = System.nanoTime();
    while (rounds.size() < MOST_ROUNDS && System.nanoTime() - start < time.toNanos()) {
      List<Letter> letters = batches.get(rounds.size() % batches.size());
      Map<Route, Double> rates = new HashMap<>();
      for (Route route : orders.next()) {
        rates.put(route, turn(route, letters, "INBOX"));
      }
      rounds.add(rates);
    }
    return rounds;
  }

  /** Returns messages a second, from the first connection until the last message is stored. */
  private double turn(Route route, List<Letter> letters, String folder) throws Exception {
    long start = System.nanoTime();
    senders.send(route.port(), route.users(), letters);
    sandbox.drain();
    long nanos = System.nanoTime() - start;
    for (String user : route.users()) {
      mailboxes.collect(user, folder, letters.size());
      stored += letters.size();
    }
    return 1e9 * USERS * letters.size() / nanos;
  }

  private void report(List<Map<Route, Double>> rounds) {
    System.out.printf(
        "SMTP to mailbox: %d rounds of %d messages a route; all %,d messages sent were stored%n",
        rounds.size(), USERS * LETTERS_A_TURN, stored);
    for (Route route : routes) {
      System.out.printf(
          "  %-18s %6.0f messages/s  %s%n",
          route.name(),
          Spread.of(rounds.stream().mapToDouble(rates -> rates.get(route))).median(),
          route.equals(plain) ? "" : share(route, plain, rounds).asPercent());
    }

    System.out.printf(
        "Target, at least %.0f%% with rules: %s by the median%n",
        100 * TARGET, share(ruled, plain, rounds).median() >= TARGET ? "met" : "MISSED");
  }

  private static Spread share(Route route, Route base, List<Map<Route, Double>> rounds) {
    return Spread.of(rounds.stream().mapToDouble(rates -> rates.get(route) / rates.get(base)));
  }
}
