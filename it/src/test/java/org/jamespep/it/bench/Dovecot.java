package org.jamespep.it.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Dovecot's {@code sieve-filter}, in its read-only mode, over a Maildir. */
final class Dovecot {
  private static final int NOBODY = 65534;
  private final Path home;

  Dovecot(Path home, List<Rule> rules, List<String> messages) throws IOException {
    this.home = home;
    Path cur = Files.createDirectories(home.resolve("mail/cur"));
    for (int i = 0; i < messages.size(); i++) {
      Files.writeString(cur.resolve((1_000_000 + i) + ".bench:2,"), messages.get(i), ISO_8859_1);
    }
    Files.writeString(home.resolve("rules.sieve"), Peers.script(rules));
    String config = "mail_location = maildir:" + home.resolve("mail") + "\n";
    if (Files.getAttribute(home, "unix:uid").equals(0)) {
      // Dovecot will not read mail as root.
      config += "mail_uid = " + NOBODY + "\nmail_gid = " + NOBODY + "\n";
      try (Stream<Path> paths = Files.walk(home)) {
        for (Path path : paths.toList()) {
          Files.setAttribute(path, "unix:uid", NOBODY);
        }
      }
    }
    Files.writeString(home.resolve("config"), config);
  }

  static boolean isInstalled() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "sieve-filter")));
  }

  /** Whether each message would be discarded, in order. */
  List<Boolean> drops() throws IOException, InterruptedException {
    run();
    return Stream.of(
            Files.readString(home.resolve("report"), ISO_8859_1).split(">> Filtering message:", -1))
        .skip(1)
        .map(report -> report.contains("\n * discard"))
        .toList();
  }

  /** The best of five runs, so with its index and compiled script in place. */
  double micros() throws IOException, InterruptedException {
    long best = Long.MAX_VALUE;
    for (int i = 0; i < 5; i++) {
      long start = System.nanoTime();
      run();
      best = Math.min(best, System.nanoTime() - start);
    }
    return best / 1e3;
  }

  private void run() throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder("sieve-filter", "-c", home + "/config", home + "/rules.sieve", "INBOX")
            .directory(home.toFile())
            .redirectOutput(home.resolve("report").toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    command.environment().put("HOME", home.toString());
    command.environment().putIfAbsent("USER", "nobody");
    if (command.start().waitFor() != 0) {
      throw new IOException("sieve-filter failed");
    }
  }
}
