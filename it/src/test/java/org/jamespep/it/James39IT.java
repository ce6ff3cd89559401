package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.cli.sandbox.Build;
import org.jamespep.cli.sandbox.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The 3.9 JAR in James 3.9.0's own mailet container, which needs a newer JDK than the build. */
class James39IT {
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");

  @TempDir Path folder;

  @Test
  void deliversByEachUsersRules() throws Exception {
    Path java = newerJdk().resolve("bin/java");
    Files.copy(
        Build.dropInJar("3.9"),
        Files.createDirectory(folder.resolve("extensions-jars")).resolve("pep.jar"));
    Map<String, String> rules =
        Map.of(
            "keeps",
            "keep if subject contains \"grüße\"\ndelete if true",
            "deletes",
            "delete if body regex \"hel+o\"",
            "files",
            "folder if from is \"bob@example.org\" \"Lists/Llamas\"",
            "inserts",
            "score if true +7\ninsert if true X-Note \"score {score}\"",
            "forwards",
            "forward if true \"far@example.net\"",
            "bounces",
            "bounce if true \"no\"",
            "saves",
            "save if true \"saved\"",
            "copies",
            "foldercopy if true A/B\nmark if true read\nmark if true work",
            "answers",
            "mark if true answered",
            "broken",
            "kepe if true\ndelete if true");
    for (var user : rules.entrySet()) {
      Path account =
          Files.createDirectories(folder.resolve("accounts/" + user.getKey() + "@example.test"));
      Files.writeString(account.resolve("mailrule"), user.getValue());
    }
    Files.writeString(
        folder.resolve("message.eml"),
        "From: Bob <bob@example.org>\r\nSubject: =?UTF-8?Q?Gr=C3=BC=C3=9Fe?=\r\n\r\nHello.\r\n");

    List<String> command =
        new ArrayList<>(
            List.of(
                java.toString(),
                Sandbox.QUICK_START,
                "-cp",
                Build.dependencies("it-james39"),
                Build.root()
                    .resolve("it-james39/src/test/java/org/jamespep/it/Container.java")
                    .toString(),
                "plain"));
    command.addAll(rules.keySet());
    Path log = folder.resolve("log");
    Process container =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(container.waitFor()).as("%s", Files.readString(log)).isZero();
    } finally {
      container.destroyForcibly();
    }

    assertThat(Files.readAllLines(folder.resolve("results")))
        .as("%s", Files.readString(log))
        .containsExactlyInAnyOrder(
            "stored plain@example.test in [INBOX] with []",
            "stored keeps@example.test in [INBOX] with []",
            "stored broken@example.test in [INBOX] with []",
            "stored files@example.test in [Lists.Llamas] with []",
            "stored inserts@example.test in [INBOX] with [X-Note: score 7]",
            "made A for copies@example.test",
            "made A.B for copies@example.test",
            "appended for copies@example.test in A.B as \\Seen work: Return-Path: <bob@example.org>",
            "stored copies@example.test in [INBOX] with [] as \\Seen work",
            "made INBOX for answers@example.test",
            "appended for answers@example.test in INBOX as \\Answered: Return-Path: <bob@example.org>",
            "sent text/plain from <bob@example.org> to far@example.net",
            "made Lists for files@example.test",
            "made Lists.Llamas for files@example.test",
            "sent multipart/report from <> to bob@example.org");
    assertThat(folder.resolve("accounts/saves@example.test/saved"))
        .content()
        .startsWith("From bob@example.org ")
        .contains("Hello.");
  }

  private static Path newerJdk() throws IOException {
    List<Path> homes = new ArrayList<>();
    Stream.of(System.getenv("JAVA21_HOME"), System.getProperty("java.home"))
        .filter(Objects::nonNull)
        .map(Path::of)
        .forEach(homes::add);
    String home = System.getProperty("user.home");
    for (String place :
        List.of(
            "/usr/lib/jvm",
            "/opt/java",
            "/Library/Java/JavaVirtualMachines",
            home + "/.sdkman/candidates/java",
            home + "/.jdks")) {
      if (Files.isDirectory(Path.of(place))) {
        try (Stream<Path> found = Files.list(Path.of(place))) {
          found.sorted().forEach(jdk -> homes.addAll(List.of(jdk, jdk.resolve("Contents/Home"))));
        }
      }
    }
    for (Path jdk : homes) {
      if (Files.exists(jdk.resolve("bin/javac")) && Files.exists(jdk.resolve("release"))) {
        var version = VERSION.matcher(Files.readString(jdk.resolve("release")));
        if (version.find() && Integer.parseInt(version.group(1)) >= 21) {
          return jdk;
        }
      }
    }
    String reason = "no JDK 21 or later was found for the James 3.9 test; set JAVA21_HOME";
    assertThat(System.getenv("CI")).as(reason).isNotEqualTo("true");
    System.err.println("SKIPPED: " + reason);
    return abort(reason);
  }
}
