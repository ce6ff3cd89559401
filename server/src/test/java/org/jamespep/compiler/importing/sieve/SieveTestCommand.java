package org.jamespep.compiler.importing.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Dovecot's {@code sieve-test}, which says what a script would do and does none of it. */
final class SieveTestCommand {
  private static final int NOBODY = 65534;
  private static final String STORE = " * store message in folder: ";
  private static final String FLAGS = "+ add IMAP flags: ";
  private static final String REDIRECT = " * redirect message to: ";

  private final Path home;
  private String report = "";

  /** Included scripts are looked for in the second folder. */
  SieveTestCommand(Path home, Path scripts) throws IOException {
    this.home = home;
    String config =
        """
        mail_location = maildir:%s/mail
        postmaster_address = postmaster@example.test
        plugin {
          sieve = file:%s;active=%<s/.active
          sieve_extensions = +editheader +imapflags +vacation-seconds +special-use +spamtest +spamtestplus +virustest +notify
        }
        """
            .formatted(home, scripts);
    if (System.getProperty("user.name").equals("root")) {
      // Dovecot will not read mail as root.
      config += "mail_uid = " + NOBODY + "\nmail_gid = " + NOBODY + "\n";
      Files.setAttribute(home, "unix:uid", NOBODY);
    }
    Files.writeString(home.resolve("config"), config);
  }

  static void require() {
    boolean found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "sieve-test")));
    String reason = "Dovecot's sieve-test is not installed";
    if (!found) {
      assertThat(System.getenv("CI")).as(reason).isNotEqualTo("true");
      System.err.println("SKIPPED: " + reason);
    }
    assumeTrue(found, reason);
  }

  /** Empty if Dovecot refuses the script. */
  Optional<Decision> decide(String script, Letter letter) throws IOException, InterruptedException {
    Files.writeString(home.resolve("rules.sieve"), script);
    Files.deleteIfExists(home.resolve("rules.svbin"));
    Files.writeString(home.resolve("message"), letter.text().replace("\n", "\r\n"));
    ProcessBuilder command =
        new ProcessBuilder(
                "sieve-test",
                "-c",
                home + "/config",
                "-f",
                letter.sender(),
                "-a",
                letter.recipient(),
                "-r",
                letter.recipient(),
                home + "/rules.sieve",
                home + "/message")
            .directory(home.toFile())
            .redirectErrorStream(true);
    command.environment().putAll(Map.of("HOME", home.toString(), "USER", "nobody", "TZ", "UTC"));
    Process process = command.start();
    report = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.waitFor();
    if (report.contains("resolved with successful implicit keep")) {
      return Optional.of(new Decision(Map.of("inbox", Set.of()), Set.of(), Set.of(), false, false));
    }
    return report.contains("final result: success") ? Optional.of(read(report)) : Optional.empty();
  }

  /** What it printed last. */
  String report() {
    return report;
  }

  private static Decision read(String report) {
    Map<String, Set<String>> copies = new TreeMap<>();
    Set<String> forwards = new TreeSet<>();
    Set<String> alerts = new TreeSet<>();
    String folder = "";
    for (String line : report.lines().toList()) {
      if (line.startsWith(STORE)) {
        folder = Decision.folder(line.substring(STORE.length()));
        copies.putIfAbsent(folder, new TreeSet<>());
      } else if (line.strip().startsWith(FLAGS)) {
        copies.get(folder).addAll(Decision.flags(line.strip().substring(FLAGS.length())));
      } else if (line.matches("\\s++\\+ (?:To|Cc|Recipient): .*")) {
        alerts.add(line.replaceAll(".*: |[<>]", "").toLowerCase(Locale.ROOT));
      } else if (line.startsWith(REDIRECT)) {
        forwards.add(
            line.substring(REDIRECT.length()).replaceAll("[<>]", "").toLowerCase(Locale.ROOT));
      }
    }
    return new Decision(
        copies,
        forwards,
        alerts,
        report.contains(" * reject message"),
        report.contains(" * send vacation message"));
  }
}
