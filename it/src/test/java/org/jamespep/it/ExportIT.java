package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jamespep.cli.CompileCommand;
import org.jamespep.cli.sandbox.RawMessage;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.SentMail;
import org.jamespep.cli.sandbox.Setup;
import org.jamespep.cli.sandbox.StoredMail;
import org.jamespep.compiler.export.Export;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * The output of {@code pep compile} beside PepRules in one James. Each user {@code CASE-N-rules}
 * has the rules as a mailrule, and a twin {@code CASE-N-pairs} is routed to the export.
 */
class ExportIT {
  private static final String RULES = "rules";
  private static final String PAIRS = "pairs";
  private static final int CROWD = 12;
  private static final Map<String, String> GLOBAL_FILES =
      Map.of(
          "first-match",
          """
          jump if subject contains skip out
          folder if subject contains global Global
          insert if true X-T-Global passed
          @out
          enable multimatch
          """);
  private static final Map<String, String> OWN_FILES =
      Map.of(
          "inner",
          """
          jump if subject contains stray out
          daterange 2000-01-01 2000-01-02
          delete if true
          """,
          "types",
          "application/*\n");
  private static final String BODY =
      """
      MIME-Version: 1.0
      Content-Type: multipart/mixed; boundary=b

      --b
      Content-Type: text/html

      <p>Hello.</p>
      --b
      Content-Type: application/octet-stream; name=a.exe

      program
      --b--
      """;

  /** Every subject goes to all the users at once. {@code seen} shows that the rules did act. */
  private record Case(
      String name, int users, String rules, List<String> subjects, List<String> seen) {
    String address(int user, String side) {
      return name + "-" + user + "-" + side + "@example.test";
    }

    List<String> addresses(String side) {
      return IntStream.range(0, users).mapToObj(user -> address(user, side)).toList();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case(
              "jumps",
              3,
              """
              Team=blue
              keep if envelope-to contains -0-
              jump if envelope-to contains -1- Late
              score if subject contains free 10
              jump if subject contains lost nowhere
              bounce if subject contains advert "No, thanks."
              forward if subject contains help desk@example.net
              @late
              score if not subject is plain 1
              insert if true X-T-Score "{Team} {score}"
              folder if subject regex "^\\[(\\w+)\\]" Lists/{rx1}
              folder if score > 5 Spam
              delete if subject is not plain
              """,
              List.of("plain", "free", "lost", "advert", "help", "[tea] time"),
              List.of("Spam", "Lists/tea", "blue 11", "desk@example.net", "No, thanks.")),
          new Case(
              "includes",
              2,
              """
              include first-match
              keep if subject contains early
              enable multimatch
              delete if subject contains drop
              include first-match
              include inner
              folder if envelope-to contains -1- One
              insert if true X-T-End reached
              @out
              """,
              List.of("plain", "early", "global", "skip drop", "stray drop"),
              List.of("Global", "One", "X-T-End: reached", "stray drop")),
          new Case(
              "windows",
              2,
              """
              keep if envelope-to contains -0-
              jump if subject is leap inside
              daterange 2000-01-01 2000-01-02
              insert if true X-T-A shut
              timeframe Al -
              insert if true X-T-B shut
              @inside
              insert if true X-T-C leapt
              daterange 2000-01-01 2999-01-01
              insert if true X-T-D open
              timeframe Mo -, We -, Fr -
              insert if true X-T-E odd
              daterange 2001-01-01 2001-01-02
              timeframe Tu -, Th -, SaSu -
              daterange
              insert if true X-T-F even
              timeframe
              folder if subject is leap Leapt
              daterange 2000-01-01 2000-01-02
              delete if true
              """,
              List.of("plain", "leap"),
              List.of("X-T-C: leapt", "X-T-D: open", "Leapt")),
          new Case(
              "text",
              1,
              """
              Pad=" a, b "
              Empty=
              insert if true X-T-Pad "[{Pad}{Empty}]"
              insert if true X-T-Text "<&>]]> 'a' \\"b\\" c\\\\d\\,e é -- ${sys:user.dir}"
              insert if true X-T-Dollar "${subject} $${name} ${"
              insert if subject is "a=b, <c> & 'd' \\"e\\" f\\\\g" X-T-Marks yes
              insert if subject contains "$\\{sys:user.dir}" X-T-Escaped yes
              insert if subject contains "${sys:user.dir}" X-T-Lookup yes
              insert if to,subject contains "${Empty}5" X-T-Price yes
              append if subject is * seen {subject}
              folder if x-t-none is in seen Seen
              """,
              List.of("*", "a=b, <c> & 'd' \"e\" f\\g", "${sys:user.dir} $5"),
              List.of("[ a, b ]", "X-T-Marks", "X-T-Escaped", "X-T-Price", "$* ", "seen: ")),
          new Case(
              "parts",
              2,
              """
              keep if envelope-to contains -0-
              savepart if mimetype is in types saved-{filename}
              dehtmlpart if true
              insert if true X-T-After parts
              delete if subject is drop
              folder if true Changed
              """,
              List.of("plain", "drop"),
              List.of("Changed", "X-T-After: parts", "was saved as")),
          new Case(
              "crowd",
              CROWD,
              IntStream.range(0, CROWD)
                      .mapToObj(user -> "score if not envelope-to contains -" + user + "- " + user)
                      .collect(Collectors.joining("\n"))
                  + "\ninsert if true X-T-Score {score}\n",
              List.of("plain"),
              List.of("X-T-Score: 66", "X-T-Score: 55")),
          new Case(
              "deep",
              1,
              "@step\nscore if true 1\n".repeat(Export.MOST_PROCESSORS - 1)
                  + "insert if true X-T-Score {score}\n",
              List.of("plain"),
              List.of("X-T-Score: 99")));

  private static Sandbox sandbox;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    Setup setup = SharedJames.setup("export");
    Path global = write(folder.resolve("global"), GLOBAL_FILES);
    for (Case each : CASES) {
      Path account = write(folder.resolve(each.name()), OWN_FILES);
      Files.writeString(account.resolve("mailrule"), each.rules());
      setup.processors(compile("--name=" + each.name(), "--global=" + global, account.toString()));
      setup.deliveryMailets(
          "<mailet match='RecipientIs=%s' class='ToProcessor'><processor>%s</processor></mailet>"
              .formatted(String.join(",", each.addresses(PAIRS)), each.name()));
    }
    sandbox = Sandbox.start(setup);
    write(sandbox.layout().global(), GLOBAL_FILES);
  }

  @AfterAll
  static void stop() {
    sandbox.close();
  }

  static Stream<Case> cases() {
    return CASES.stream();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theExportDoesWhatPepRulesDoes(Case each) throws IOException {
    List<String> byRules = outcome(each, RULES);
    List<String> byPairs = outcome(each, PAIRS);

    assertThat(byPairs).containsExactlyInAnyOrderElementsOf(byRules);
    assertThat(String.join("\n", byPairs)).contains(each.seen());
  }

  /** Sends the messages, and describes all that came of them with no word of the side. */
  private static List<String> outcome(Case each, String side) throws IOException {
    List<String> users = each.addresses(side);
    for (String user : users) {
      sandbox.addUser(user);
      Path account = write(sandbox.layout().account(user), OWN_FILES);
      if (side.equals(RULES)) {
        Files.writeString(account.resolve("mailrule"), each.rules());
      }
    }
    String sender = each.name() + "-" + side + "@example.org";
    for (String subject : each.subjects()) {
      String message =
          "From: %s\nX-T-Case: %s\nSubject: %s\n%s".formatted(sender, sender, subject, BODY);
      sandbox.deliver(sender, users, message.replace("\n", "\r\n").getBytes(UTF_8));
    }
    List<String> found = new ArrayList<>();
    for (String user : users) {
      for (StoredMail mail : sandbox.mailbox(user)) {
        String text = mail.message().text();
        String body = text.substring(text.indexOf("\r\n\r\n"));
        found.add(user + " " + mail.folder() + " " + telling(mail.message()) + body);
      }
      for (String name : List.of("seen", "saved-a.exe")) {
        Path file = sandbox.layout().account(user).resolve(name);
        if (Files.exists(file)) {
          found.add(user + " " + name + ": " + Files.readString(file));
        }
      }
    }
    for (SentMail mail : sandbox.outbox()) {
      if (mail.message().text().contains(sender)) {
        found.add(mail.sender() + " to " + mail.recipients() + " " + telling(mail.message()));
      }
    }
    return found.stream().map(line -> line.replace("-" + side + "@", "@")).toList();
  }

  /** The lines that do not depend on the time or on a mail's name. */
  private static List<String> telling(RawMessage message) {
    return message
        .text()
        .lines()
        .filter(line -> line.matches("(X-T-|Subject:| =\\?).*|.*No, thanks.*"))
        .sorted()
        .toList();
  }

  private static String compile(String... arguments) {
    StringWriter xml = new StringWriter();
    assertThat(
            new CommandLine(new CompileCommand()).setOut(new PrintWriter(xml)).execute(arguments))
        .isZero();
    return xml.toString();
  }

  private static Path write(Path folder, Map<String, String> files) throws IOException {
    Files.createDirectories(folder);
    for (var file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    return folder;
  }
}
