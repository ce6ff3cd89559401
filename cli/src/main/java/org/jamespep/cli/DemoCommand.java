package org.jamespep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.mail.MessagingException;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.SentMail;
import org.jamespep.cli.sandbox.Setup;
import org.jamespep.cli.sandbox.StoredMail;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code pep demo}: real mail through a real James. */
@Command(
    name = "demo",
    description =
        "Sends sample mail through a real James and shows where each message went and why.")
final class DemoCommand implements Callable<Integer> {
  private static final String ALICE = "alice@example.test";
  private static final Pattern FIRED = Pattern.compile("\\bmailrule:(\\d+)");

  private static final String VACATION =
      """
      Subject: Away until Monday

      I am away, and will read "{subject}" on Monday.
      """;
  private static final Duration QUEUE_WAIT = Duration.ofSeconds(30);
  private static final List<String> RULES =
      """
      keep if from is "mum@example.org"
      folder if subject contains "[llamas]" "Lists/Llamas"
      forward if subject begins "invoice" "books@accountant.example"
      copy if subject contains "dinner" "bob@example.test"
      bounce if from matches "*@pushy.example" "Please take me off your list"
      score if subject regex "free|winner" +60
      score if subject contains "!!!" +50
      delete if score > 100
      fax if subject begins "order" to "VICTORIA-5551234"
      keep if from contains "@work.example" with "vacation"
      """
          .lines()
          .toList();

  /** A message to Alice, and the places where it must turn up. */
  private record Scene(String title, String sender, String subject, List<String> expected) {
    Scene(String title, String sender, String subject, String... expected) {
      this(title, sender, subject, List.of(expected));
    }
  }

  private static final List<Scene> SCENES =
      List.of(
          new Scene("kept", "mum@example.org", "Free on Sunday!!!", "INBOX of " + ALICE),
          new Scene(
              "filed", "list@llamas.example", "[Llamas] Shearing day", "Lists/Llamas of " + ALICE),
          new Scene(
              "forwarded",
              "shop@example.org",
              "Invoice 1042",
              "outbox, to books@accountant.example"),
          new Scene(
              "copied",
              "dave@example.org",
              "Dinner at eight?",
              "INBOX of " + ALICE,
              "INBOX of bob@example.test"),
          new Scene(
              "bounced",
              "sales@pushy.example",
              "Just checking in",
              "outbox, a failure report to sales@pushy.example"),
          new Scene(
              "faxed",
              "buyer@example.org",
              "Order for 12 bales",
              "INBOX of " + ALICE,
              "outbox, a fax to 5551234@victoria.fax.example"),
          new Scene(
              "answered",
              "boss@work.example",
              "Budget meeting",
              "INBOX of " + ALICE,
              "outbox, the reply \"Away until Monday\" to boss@work.example"),
          new Scene("deleted", "prize@lottery.example", "You are a WINNER!!!"),
          new Scene("kept", "dave@example.org", "Photos from the trip", "INBOX of " + ALICE));

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException, MessagingException, InterruptedException {
    PrintWriter out = spec.commandLine().getOut();
    Path folder = Files.createTempDirectory("pep-demo");
    out.println("Starting Apache James with PEP in extensions-jars/ ...");
    int surprises = 0;
    try (Sandbox sandbox = Sandbox.start(new Setup(folder).jvmOption(Sandbox.QUICK_START))) {
      Files.write(sandbox.layout().mailrule(ALICE), RULES);
      Files.writeString(sandbox.layout().account(ALICE).resolve("vacation"), VACATION);
      out.println("\nThe mailrule file of " + ALICE + ":");
      for (int i = 0; i < RULES.size(); i++) {
        out.printf(Locale.ROOT, "  %2d  %s%n", i + 1, RULES.get(i));
      }
      out.println("\nEach message is sent over SMTP, then looked for over IMAP and in the outbox.");
      for (Scene scene : SCENES) {
        surprises += play(scene, sandbox, out) ? 0 : 1;
      }
    }
    if (surprises > 0) {
      out.println(
          "\n"
              + surprises
              + " of "
              + SCENES.size()
              + " messages went astray. James's files are in "
              + folder);
      return 1;
    }
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    out.println(
        "\nAll "
            + SCENES.size()
            + " messages went where the rules say. Try your own with: ./pep serve");
    return 0;
  }

  private static boolean play(Scene scene, Sandbox sandbox, PrintWriter out)
      throws IOException, MessagingException, InterruptedException {
    String id = "<" + UUID.randomUUID() + "@example.org>";
    String message =
        String.join(
            "\r\n",
            "From: " + scene.sender(),
            "To: " + ALICE,
            "Subject: " + scene.subject(),
            "Date: "
                + DateTimeFormatter.RFC_1123_DATE_TIME.format(ZonedDateTime.now(ZoneOffset.UTC)),
            "Message-ID: " + id,
            "",
            "Hello, Alice.",
            "");
    Set<String> sentBefore =
        sandbox.outbox().stream().map(mail -> mail.message().text()).collect(Collectors.toSet());
    int logged = sandbox.log().size();
    sandbox.deliver(scene.sender(), List.of(ALICE), message.getBytes(UTF_8));

    List<String> places = placesOf(id, sentBefore, sandbox);
    List<String> expected = scene.expected();
    // A fax leaves from a queue, after the delivery is over.
    long deadline = System.nanoTime() + QUEUE_WAIT.toNanos();
    while (places.size() < expected.size() && System.nanoTime() - deadline < 0) {
      Thread.sleep(100);
      places = placesOf(id, sentBefore, sandbox);
    }
    boolean asExpected = places.equals(expected);
    out.printf(
        "%n%-10s \"%s\" from %s%n",
        asExpected ? scene.title() : "UNEXPECTED", scene.subject(), scene.sender());
    out.println("  went to  " + describe(places));
    if (!asExpected) {
      out.println("  expected " + describe(expected));
    }
    List<Integer> fired = firedLines(sandbox.log().stream().skip(logged));
    fired.forEach(line -> out.println("  because  mailrule:" + line + "  " + RULES.get(line - 1)));
    if (fired.isEmpty()) {
      out.println("  because  no rule matched");
    }
    return asExpected;
  }

  private static List<String> placesOf(String id, Set<String> sentBefore, Sandbox sandbox)
      throws IOException, MessagingException {
    List<String> places = new ArrayList<>();
    for (String user : sandbox.users()) {
      for (StoredMail mail : sandbox.mailbox(user)) {
        if (mail.message().text().contains(id)) {
          places.add(mail.folder() + " of " + user);
        }
      }
    }
    for (SentMail mail : sandbox.outbox()) {
      if (!sentBefore.contains(mail.message().text())) {
        places.add("outbox, " + kindOf(mail) + "to " + String.join(", ", mail.recipients()));
      }
    }
    return places;
  }

  private static String kindOf(SentMail mail) throws IOException, MessagingException {
    var message = mail.message().parse();
    if (message.isMimeType("multipart/report")) {
      return "a failure report ";
    }
    if (message.getHeader("In-Reply-To") != null) {
      return "the reply \"" + message.getSubject() + "\" ";
    }
    return mail.message().text().contains("application/pdf") ? "a fax " : "";
  }

  /** The rules that the server itself says it fired. */
  private static List<Integer> firedLines(Stream<String> log) {
    return log.filter(line -> line.contains(" INFO  org.jamespep.james.PepRules - "))
        .flatMap(line -> FIRED.matcher(line).results())
        .map(place -> Integer.valueOf(place.group(1)))
        .distinct()
        .toList();
  }

  private static String describe(List<String> places) {
    return places.isEmpty() ? "no mailbox, and nothing was sent" : String.join(" and ", places);
  }
}
