package org.jamespep.it.load;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.SmtpSession;

/** Times ordinary accounts' mail from SMTP to mailbox, alone and then beside {@link Hostile}. */
final class Delays {
  private static final List<String> USERS =
      IntStream.range(0, 10).mapToObj(i -> "ordinary" + i + "@example.test").toList();
  private static final Duration INTERVAL = Duration.ofMillis(500);
  private static final Duration LONGEST = Duration.ofMinutes(5);
  private static final long POLL_MILLIS = 5;
  private static final double MOST_ADDED_MILLIS = 1000;

  private final Sandbox sandbox;
  private final Mailboxes mailboxes;
  private final List<Letter> letters;

  Delays(Sandbox sandbox, Duration phase) {
    this.sandbox = sandbox;
    mailboxes = new Mailboxes(sandbox);
    letters = Letter.varied((int) phase.dividedBy(INTERVAL));
  }

  /** Returns whether the target is met. */
  boolean compare(Hostile hostile) throws Exception {
    for (String user : USERS) {
      sandbox.addUser(user);
      mailboxes.create(user, "INBOX");
      Files.writeString(sandbox.layout().mailrule(user), "keep if subject contains report\n");
    }
    hostile.addAccounts(sandbox);
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      print("warming up", measure(threads));
      Spread alone = measure(threads);
      print("alone", alone);
      Future<Integer> sent = threads.submit(() -> hostile.sendTo(sandbox));
      Spread beside = measure(threads);
      hostile.stop();
      print("beside " + sent.get() + " hostile messages", beside);
      hostile.collect(sandbox);
      boolean met = beside.quantile(0.99) - alone.quantile(0.99) < MOST_ADDED_MILLIS;
      System.out.println(
          "Target, under a second added to the 99th percentile: " + (met ? "met" : "MISSED"));
      return met;
    } finally {
      threads.shutdownNow();
    }
  }

  private Spread measure(ExecutorService threads) throws InterruptedException, ExecutionException {
    List<Callable<List<Double>>> clients = new ArrayList<>();
    for (String user : USERS) {
      Duration offset = INTERVAL.multipliedBy(clients.size()).dividedBy(USERS.size());
      clients.add(() -> delaysOf(user, System.nanoTime() + offset.toNanos()));
    }
    List<Double> all = new ArrayList<>();
    for (Future<List<Double>> client :
        threads.invokeAll(clients, LONGEST.toSeconds(), TimeUnit.SECONDS)) {
      all.addAll(client.get());
    }
    return Spread.of(all.stream().mapToDouble(Double::doubleValue));
  }

  /** Each is timed from when it was due, so a stall counts for all the mail that it holds back. */
  private List<Double> delaysOf(String user, long start) throws IOException, InterruptedException {
    List<Double> millis = new ArrayList<>();
    try (var smtp = new SmtpSession(sandbox.ports().smtp())) {
      for (Letter letter : letters) {
        long due = start + millis.size() * INTERVAL.toNanos();
        TimeUnit.NANOSECONDS.sleep(due - System.nanoTime());
        smtp.send(letter.sender(), List.of(user), letter.bytes());
        while (mailboxes.count(user, "INBOX") <= millis.size()) {
          Thread.sleep(POLL_MILLIS);
        }
        millis.add((System.nanoTime() - due) / 1e6);
      }
    }
    mailboxes.collect(user, "INBOX", letters.size());
    return millis;
  }

  private static void print(String phase, Spread delays) {
    System.out.printf(
        "  delay of %,d ordinary messages, %s: median %,.0f ms, 99th percentile %,.0f ms, most %,.0f ms%n",
        delays.sorted().size(), phase, delays.median(), delays.quantile(0.99), delays.quantile(1));
  }
}
