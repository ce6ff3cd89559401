package org.jamespep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jamespep.cli.sandbox.Layout;
import org.jamespep.cli.sandbox.Ports;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.Setup;
import org.jamespep.cli.sandbox.WebAddress;
import org.jamespep.james.filters.DefaultFilters;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code pep serve}: a sandbox to try rules in. */
@Command(
    name = "serve",
    description = "Runs a real James on loopback with the drop-in JAR.",
    showDefaultValues = true,
    sortOptions = false)
final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--dir",
      paramLabel = "DIR",
      description = "Folder for accounts, outbox and log; created if new.")
  private Path folder = Path.of("sandbox");

  @Option(names = "--smtp-port", paramLabel = "N", description = "SMTP port; 0 is any free one.")
  private int smtpPort = 2525;

  @Option(names = "--imap-port", paramLabel = "N", description = "IMAP port; 0 is any free one.")
  private int imapPort = 1143;

  @Option(
      names = "--admin-port",
      paramLabel = "N",
      description = "James WebAdmin port; 0 is any free one.")
  private int adminPort = 0;

  @Option(
      names = "--web-port",
      paramLabel = "N",
      description = "Port of the users' editor; 0 is any free one.")
  private int webPort = 0;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "A parameter of the PepRules mailet, such as timeZone=Europe/Paris.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    Setup setup = new Setup(folder).ports(new Ports(smtpPort, imapPort, adminPort));
    setup.withEditor().pepParameter("webPort", String.valueOf(webPort));
    settings.forEach(setup::pepParameter);
    if (Files.notExists(setup.layout().filters()) && !Files.isRegularFile(folder)) {
      DefaultFilters.copyTo(setup.layout().filters());
    }
    err.println("Starting James...");
    Sandbox sandbox = Sandbox.start(setup);
    Runtime.getRuntime().addShutdownHook(new Thread(sandbox::close));
    String web = WebAddress.of(sandbox).orElseThrow();
    announce(sandbox, web, spec.commandLine().getOut());
    int status = sandbox.awaitExit();
    // Ctrl-C and SIGTERM reach James too, and are no fault.
    if (status != 0 && status != 130 && status != 143) {
      err.println(
          "pep: James ended with status " + status + " (see " + sandbox.layout().log() + ")");
      return 1;
    }
    return status;
  }

  private static void announce(Sandbox sandbox, String web, PrintWriter out) {
    Layout files = sandbox.layout();
    Ports ports = sandbox.ports();
    String user = sandbox.users().stream().findFirst().orElse("USER@DOMAIN");
    out.print(
        String.format(
            Locale.ROOT,
            """
        PEP is ready
          SMTP       127.0.0.1:%d
          IMAP       127.0.0.1:%d
          WebAdmin   http://127.0.0.1:%d (no login)
          Web        %s (the editor; log in as one of the users)
          Users      %s
          Passwords  %s
          Rules      %s
          Filters    %s (the SMTP rules)
          Outbox     %s (mail for other domains)
          Log        %s

        Try:
          echo 'folder if subject contains "llama" "Llamas"' >> %s
          printf 'Subject: A llama\\r\\n\\r\\nHello\\r\\n' | curl -s smtp://127.0.0.1:%d --mail-from me@example.org --mail-rcpt %s -T -
          curl -s -u %s:"$(awk '{print $2; exit}' %s)" 'imap://127.0.0.1:%d/Llamas;UID=1'

        Mailboxes are in memory and are gone when James stops; the files above stay. Stop with Ctrl-C.
        """,
            ports.smtp(),
            ports.imap(),
            ports.admin(),
            web,
            String.join(", ", sandbox.users()),
            files.credentials(),
            files.mailrule("USER@DOMAIN"),
            files.filters(),
            files.outbox(),
            files.log(),
            quoted(files.mailrule(user)),
            ports.smtp(),
            user,
            user,
            quoted(files.credentials()),
            ports.imap()));
    out.flush();
  }

  private static String quoted(Path path) {
    return "'" + path.toString().replace("'", "'\\''") + "'";
  }
}
