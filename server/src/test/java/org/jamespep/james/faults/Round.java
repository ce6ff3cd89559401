package org.jamespep.james.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jamespep.james.scenario.Scenario;

/** Delivers each account's {@code incoming} file to it, in a {@link Child}. */
final class Round {
  static final String INCOMING = "incoming";
  private static final String MARK = "fate\t";

  /** What became of a message, how many mails went out for it, and the problems that it met. */
  record Fate(boolean kept, int sent, String problems) {}

  private Round() {}

  /** Returns the fates by account. */
  static Map<String, Fate> under(List<String> launcher, Path base) throws Exception {
    Process child = Child.start(launcher, Round.class, base);
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    return output
        .lines()
        .filter(line -> line.startsWith(MARK))
        .map(line -> line.split("\t", -1))
        .collect(
            Collectors.toMap(
                fields -> fields[1],
                fields ->
                    new Fate(
                        Boolean.parseBoolean(fields[2]), Integer.parseInt(fields[3]), fields[4])));
  }

  public static void main(String[] args) throws Exception {
    Path base = Path.of(args[0]);
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(base.resolve("accounts"))) {
      for (Path folder : folders) {
        String account = folder.getFileName().toString();
        Scenario pep = new Scenario(base);
        Scenario.Result result = pep.deliver(Files.readString(folder.resolve(INCOMING)), account);
        System.out.printf(
            "%s%s\t%b\t%d\t%s%n",
            MARK,
            account,
            Scenario.recipientsOf(result.mail()).contains(account),
            pep.sent().size(),
            result.outcomes().get(account).problems());
      }
    }
    System.exit(0);
  }
}
