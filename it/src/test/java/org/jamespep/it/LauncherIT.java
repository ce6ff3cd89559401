package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.cli.sandbox.Build;
import org.jamespep.cli.sandbox.Layout;
import org.jamespep.cli.sandbox.Setup;
import org.jamespep.cli.sandbox.SmtpSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ./pep} as a person runs it: from another folder, and in a plain ASCII locale. */
class LauncherIT {
  private static final String ALICE = "alice@example.test";

  @TempDir Path folder;
  private Path launcher = Build.root().resolve("pep");
  private final List<Process> started = new ArrayList<>();

  private record Result(int status, String out, String err) {}

  private record Server(Process process, ProcessHandle james, int smtpPort, String banner) {}

  @AfterEach
  void stopWhatIsLeft() {
    started.forEach(Process::destroyForcibly);
  }

  @Test
  void helpAndVersion() throws Exception {
    assertThat(run("--help").out()).startsWith("Usage: pep").contains("serve", "demo");
    assertThat(run("--version").out()).matches("pep \\d+\\.\\d+\\.\\d+\\S*\n");
  }

  @Test
  void aUsageErrorIsInUtf8AndHasStatusTwo() throws Exception {
    Result result = run("größe");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("größe");
  }

  @Test
  void demoShowsEachOutcomeAndItsRule() throws Exception {
    Result result = run("demo");
    assertThat(result.status()).as("%s", result).isZero();
    for (String outcome : List.of("kept", "filed", "forwarded", "bounced", "deleted")) {
      assertThat(result.out())
          .containsPattern("\n" + outcome + " .*\n  went to .*\n  because  mailrule:\\d");
    }
  }

  @Test
  void serveDeliversStopsAndStartsAgain() throws Exception {
    var files = new Layout(folder.resolve("box"));
    Server first = serve();
    assertThat(first.banner()).contains("in memory", "curl");
    String credentials = Files.readString(files.credentials());
    assertThat(credentials).matches("((alice|bob|carol)@example\\.test \\w{24}\n){3}");
    assertThat(Files.getPosixFilePermissions(files.credentials()))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(files.filters()).isDirectory();
    assertThat(run("serve", "--dir", "box").err()).contains("another sandbox is running");

    Files.writeString(files.mailrule(ALICE), "forward if true \"far@example.net\"\n");
    String message = "Subject: hello\r\n\r\nGrüße\r\n";
    try (var smtp = new SmtpSession(first.smtpPort())) {
      smtp.send("near@example.org", List.of(ALICE), message.getBytes(UTF_8));
    }
    first.process().toHandle().destroy();
    assertThat(first.process().waitFor()).isEqualTo(143);
    assertThat(first.james().isAlive()).isFalse();
    assertThat(files.log()).content().contains("JAMES server stopped");
    try (Stream<Path> outbox = Files.list(files.outbox())) {
      List<Path> sent = outbox.toList();
      assertThat(sent).singleElement().asString().endsWith(".eml");
      assertThat(Files.readString(sent.get(0)))
          .startsWith("X-Envelope-From: <near@example.org>\r\nX-Envelope-To: <far@example.net>\r\n")
          .endsWith(message);
    }

    Server second = serve();
    assertThat(files.credentials()).hasContent(credentials);
    assertThat(files.mailrule(ALICE)).content().startsWith("forward");
    second.process().destroyForcibly();
    assertThat(second.james().onExit())
        .as("James ends with its parent")
        .succeedsWithin(Duration.ofMinutes(1));
  }

  @Test
  void aBusyPortIsNamed() throws Exception {
    try (var busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String port = String.valueOf(busy.getLocalPort());
      Result result = run("serve", "--smtp-port", "0", "--imap-port", port);
      assertThat(result.status()).isEqualTo(1);
      assertThat(result.err())
          .contains("IMAP port " + port, "--imap-port")
          .doesNotContain("Exception");
    }
  }

  @Test
  void theArchiveRunsOutsideTheCheckout() throws Exception {
    String version = run("--version").out();
    String name = version.strip().replace(' ', '-');
    Path archive = Build.root().resolve("cli/target/" + name + ".tar.gz");
    Path place = Files.createDirectory(folder.resolve("a place"));
    assertThat(
            new ProcessBuilder("tar", "xzf", archive.toString(), "-C", place.toString())
                .start()
                .waitFor())
        .as("unpacking %s", archive)
        .isZero();
    Path home = place.resolve(name);
    for (String file :
        List.of(
            "james/pep-james-3.8.jar",
            "james/pep-james-3.9.jar",
            "docs/server/install.md",
            "LICENSE")) {
      assertThat(home.resolve(file)).isNotEmptyFile();
    }
    launcher = Files.createSymbolicLink(folder.resolve("pep"), home.resolve("bin/pep"));
    Files.writeString(folder.resolve("mailrule"), "delete if subject is \"Grüße\"\n");
    Files.writeString(folder.resolve("a.eml"), "Subject: Grüße\n\nHi\n");

    assertThat(run("--version").out()).isEqualTo(version);
    assertThat(run("replay", "mailrule", "a.eml").out()).contains("1  deleted", "Grüße");
    assertThat(home.resolve("completion/pep.bash")).content().contains("--against");
    new Setup(folder).writeStockFiles(folder.resolve("james"));
    assertThat(run("install", "james", "--all", "--james", "3.9").status()).isZero();
    assertThat(folder.resolve("james/extensions-jars/pep-james-3.9.jar")).isNotEmptyFile();
    assertThat(run("doctor", "james").out()).endsWith("Mail will be filtered.\n");
    assertThat(run("uninstall", "james").status()).isZero();
    for (String command : List.of("serve", "demo")) {
      Result result = run(command);
      assertThat(result.status()).isEqualTo(1);
      assertThat(result.err()).contains("need a checkout");
    }
  }

  private Server serve() throws IOException {
    Process process =
        start(
            "serve",
            "--dir",
            "box",
            "--smtp-port",
            "0",
            "--imap-port",
            "0",
            "--admin-port",
            "0",
            "--web-port",
            "0");
    var banner = new StringBuilder();
    BufferedReader out = process.inputReader(UTF_8);
    while (banner.indexOf("Ctrl-C") < 0) {
      String line = out.readLine();
      assertThat(line).as(Files.readString(folder.resolve("err"))).isNotNull();
      banner.append(line).append('\n');
    }
    var port = Pattern.compile("PEP is ready\n +SMTP +127.0.0.1:(\\d+)").matcher(banner);
    assertThat(port.lookingAt()).as("%s", banner).isTrue();
    return new Server(
        process,
        process.children().findAny().orElseThrow(),
        Integer.parseInt(port.group(1)),
        banner.toString());
  }

  private Result run(String... arguments) throws IOException, InterruptedException {
    Process process = start(arguments);
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Result(process.waitFor(), out, Files.readString(folder.resolve("err")));
  }

  private Process start(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    command.addAll(List.of(arguments));
    var builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(folder.resolve("err").toFile());
    builder.environment().put("LC_ALL", "C");
    Process process = builder.start();
    started.add(process);
    return process;
  }
}
