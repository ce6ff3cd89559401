package org.jamespep.it.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.MoreCollectors;
import com.google.common.collect.Multiset;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.SentMail;
import org.jamespep.cli.sandbox.Setup;
import org.jamespep.cli.sandbox.SmtpSession;

/** Sends numbered mail to a James whose rules keep changing, and looks for every number. */
public final class Soak {
  private static final int ROUNDS = 10;
  private static final int CLIENTS = 4;
  private static final int WARM_ROUNDS = 3;
  private static final long MOST_GROWTH = 4 << 20;
  private static final Duration LONGEST = Duration.ofMinutes(15);
  private static final String BODY =
      "Nothing much has happened since the last letter.\r\n".repeat(40);

  /** A message counts only if all of it is there, from the subject to the last line. */
  private static final Pattern WHOLE =
      Pattern.compile(
          "Subject: soak (\\d+)\n\n" + Pattern.quote(BODY.replace("\r", "")) + "End of \\1\n");

  private final Sandbox sandbox;
  private final Mailboxes mailboxes;
  private final List<String> users;
  private final int lettersEach;
  private final Multiset<Integer> found = ConcurrentHashMultiset.create();
  private final Multiset<String> places = ConcurrentHashMultiset.create();
  private final AtomicInteger sent = new AtomicInteger();

  private interface Errand {
    void runFor(String user) throws Exception;
  }

  private Soak(Sandbox sandbox, int accounts, int lettersEach) {
    this.sandbox = sandbox;
    this.lettersEach = lettersEach;
    mailboxes = new Mailboxes(sandbox);
    users = IntStream.range(0, accounts).mapToObj(i -> "user" + i + "@example.test").toList();
  }

  public static void main(String[] args) throws Exception {
    boolean quick = List.of(args).contains("--quick");
    boolean met;
    try (var folder = ScratchFolder.create();
        var hostile = new Hostile();
        var sandbox =
            Sandbox.start(
                hostile
                    .addTo(new Setup(folder.path()).withoutVault())
                    .jvmOption("-Xmx512m")
                    .jvmOption(Sandbox.QUICK_START))) {
      met = new Soak(sandbox, quick ? 4 : 200, quick ? 5 : 10).run();
      met &= new Delays(sandbox, Duration.ofSeconds(quick ? 10 : 60)).compare(hostile);
    }
    System.exit(met ? 0 : 1);
  }

  private boolean run() throws Exception {
    for (String user : users) {
      sandbox.addUser(user);
      mailboxes.create(user, "INBOX");
      mailboxes.create(user, RuleEdits.FOLDER);
    }
    List<Long> heap = new ArrayList<>();
    long start = System.nanoTime();
    try (var edits = new RuleEdits(users.stream().map(sandbox.layout()::mailrule).toList())) {
      while (heap.size() < ROUNDS && System.nanoTime() - start < LONGEST.toNanos()) {
        forEachUser(this::send);
        sandbox.drain();
        forEachUser(this::collect);
        collectOutbox();
        heap.add(heapOfJames());
        System.out.printf(
            "  %4d s: %,6d sent, %,6d found, heap after GC %.1f MB%n",
            Duration.ofNanos(System.nanoTime() - start).toSeconds(),
            sent.get(),
            found.size(),
            heap.get(heap.size() - 1) / 1048576.0);
      }
      return report(edits.finish(), heap);
    }
  }

  private void forEachUser(Errand errand) throws InterruptedException, ExecutionException {
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
    try {
      List<Callable<String>> errands = new ArrayList<>();
      for (String user : users) {
        errands.add(
            () -> {
              errand.runFor(user);
              return user;
            });
      }
      for (Future<String> done :
          threads.invokeAll(errands, LONGEST.toSeconds(), TimeUnit.SECONDS)) {
        done.get();
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private void send(String user) throws IOException {
    try (var smtp = new SmtpSession(sandbox.ports().smtp())) {
      for (int i = 0; i < lettersEach; i++) {
        int number = sent.getAndIncrement();
        String text =
            "From: sam@example.org\r\nTo: %s\r\nX-Kind: %d\r\nSubject: soak %d\r\n\r\n%sEnd of %d\r\n"
                .formatted(user, i % RuleEdits.KINDS, number, BODY, number);
        smtp.send("sam@example.org", List.of(user), text.getBytes(UTF_8));
      }
    }
  }

  private void collect(String user) throws IOException {
    for (String folder : List.of("INBOX", RuleEdits.FOLDER)) {
      Path taken =
          Files.createDirectories(
              sandbox.layout().root().resolve("taken").resolve(user).resolve(folder));
      sandbox.takeMail(user, taken);
      for (Path message : MoreFiles.listFiles(taken)) {
        count(folder, Files.readString(message));
        Files.delete(message);
      }
    }
    Path saved = sandbox.layout().account(user).resolve(RuleEdits.SAVED);
    if (Files.exists(saved)) {
      count("saved", Files.readString(saved));
      Files.delete(saved);
    }
  }

  private void collectOutbox() throws IOException {
    for (SentMail mail : sandbox.outbox()) {
      count("sent to " + mail.recipients(), mail.message().text());
    }
    MoreFiles.deleteDirectoryContents(
        sandbox.layout().outbox(), RecursiveDeleteOption.ALLOW_INSECURE);
  }

  private void count(String place, String text) {
    // James may add headers after the subject.
    Matcher whole =
        WHOLE.matcher(text.replace("\r", "").replaceAll("(Subject: .*\n)(?:.+\n)+", "$1"));
    while (whole.find()) {
      found.add(Integer.valueOf(whole.group(1)));
      places.add(place);
    }
  }

  /** A class histogram starts with a full collection, and ends with the bytes that are left. */
  private static long heapOfJames() throws IOException {
    long james =
        ProcessHandle.current()
            .children()
            .filter(child -> child.info().command().orElse("").endsWith("java"))
            .collect(MoreCollectors.onlyElement())
            .pid();
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Process process =
        new ProcessBuilder(jcmd, Long.toString(james), "GC.class_histogram")
            .redirectErrorStream(true)
            .start();
    String histogram = new String(process.getInputStream().readAllBytes(), UTF_8);
    Matcher total = Pattern.compile("(?m)^Total +\\d+ +(\\d+)").matcher(histogram);
    if (!total.find()) {
      throw new IOException("jcmd gave no histogram: " + histogram);
    }
    return Long.parseLong(total.group(1));
  }

  private boolean report(int edits, List<Long> heap) throws IOException {
    long lost = IntStream.range(0, sent.get()).filter(number -> !found.contains(number)).count();
    int doubled = found.size() - found.elementSet().size();
    long growth = heap.get(heap.size() - 1) - heap.get(Math.min(WARM_ROUNDS, heap.size()) - 1);
    System.out.printf(
        "%,d messages to %d accounts during %,d edits: %d lost, %d doubled%n  found in %s%n",
        sent.get(), users.size(), edits, lost, doubled, places);
    System.out.printf(
        "  deliveries that met a half-written file: %d%n  heap since round %d: %+.1f MB%n",
        sandbox.log().stream().filter(line -> line.contains("was being written")).count(),
        WARM_ROUNDS,
        growth / 1048576.0);
    boolean met = heap.size() == ROUNDS && lost == 0 && doubled == 0 && growth <= MOST_GROWTH;
    System.out.println("Target, none lost or doubled and a flat heap: " + (met ? "met" : "MISSED"));
    return met;
  }
}
