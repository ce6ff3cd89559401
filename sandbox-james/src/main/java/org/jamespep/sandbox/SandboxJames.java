package org.jamespep.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import com.google.inject.multibindings.Multibinder;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.apache.james.FakeSearchMailboxModule;
import org.apache.james.GuiceJamesServer;
import org.apache.james.MemoryJamesConfiguration;
import org.apache.james.MemoryJamesServerMain;
import org.apache.james.core.MailAddress;
import org.apache.james.dnsservice.api.DNSService;
import org.apache.james.modules.data.MemoryUsersRepositoryModule;
import org.apache.james.modules.protocols.ImapGuiceProbe;
import org.apache.james.modules.protocols.SmtpGuiceProbe;
import org.apache.james.modules.server.DataRoutesModules;
import org.apache.james.modules.server.MailRepositoriesRoutesModule;
import org.apache.james.modules.server.MailboxRoutesModule;
import org.apache.james.modules.server.NoJwtModule;
import org.apache.james.modules.server.SieveRoutesModule;
import org.apache.james.modules.server.WebAdminServerModule;
import org.apache.james.queue.memory.MemoryMailQueueFactory;
import org.apache.james.utils.DataProbeImpl;
import org.apache.james.utils.GuiceProbe;
import org.apache.james.utils.WebAdminGuiceProbe;

/**
 * An in-memory James, run as a child of the {@code pep} command.
 *
 * <p>It answers its start, and then each line of standard input, with {@code ok [TEXT]} or {@code
 * error TEXT}. It stops when its input ends, so it never outlives its parent.
 */
public final class SandboxJames {
  private static final Duration DRAIN_TIME = Duration.ofMinutes(2);
  private static final Duration LAST_DRAIN_TIME = Duration.ofSeconds(5);

  private final WatchedSpool spool = new WatchedSpool();
  private final GuiceJamesServer james;

  private SandboxJames(String workingDirectory) {
    james =
        GuiceJamesServer.forConfiguration(
                MemoryJamesConfiguration.builder().workingDirectory(workingDirectory).build())
            .combineWith(
                MemoryJamesServerMain.SMTP_AND_IMAP_MODULE,
                new MemoryUsersRepositoryModule(),
                new FakeSearchMailboxModule(),
                new WebAdminServerModule(),
                new NoJwtModule(),
                new DataRoutesModules(),
                new MailboxRoutesModule(),
                new MailRepositoriesRoutesModule(),
                new SieveRoutesModule())
            .overrideWith(
                binder -> {
                  binder.bind(MemoryMailQueueFactory.class).toInstance(spool);
                  Multibinder.newSetBinder(binder, GuiceProbe.class)
                      .addBinding()
                      .to(MailTaker.class);
                  binder.bind(DNSService.class).toInstance(new LoopbackDns());
                });
  }

  public static void main(String[] args) {
    PrintStream parent = System.out;
    System.setOut(System.err);
    System.setProperty("james.exit.on.startup.error", "false");
    System.setProperty("working.directory", args[0]);
    try {
      requirePepOffClassPath();
      new SandboxJames(args[0]).serve(parent);
      System.exit(0);
    } catch (Throwable e) {
      parent.println(error(e));
      System.exit(1);
    }
  }

  /** James loads parent-first: a PEP class that is visible here would hide the one in the JAR. */
  private static void requirePepOffClassPath() {
    for (String name : List.of("james", "compiler", "mailets", "matchers", "shaded")) {
      var found = ClassLoader.getSystemResource("org/jamespep/" + name + "/");
      if (found != null) {
        throw new IllegalStateException("PEP must not be on James's own class path: " + found);
      }
    }
  }

  private void serve(PrintStream parent) throws Exception {
    james.start();
    Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
    parent.println(
        "ok "
            + james.getProbe(SmtpGuiceProbe.class).getSmtpPort().getValue()
            + " "
            + james.getProbe(ImapGuiceProbe.class).getImapPort()
            + " "
            + james.getProbe(WebAdminGuiceProbe.class).getWebAdminPort().getValue());
    var commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = commands.readLine(); line != null; line = commands.readLine()) {
      try {
        obey(line.split(" ", 3));
        parent.println("ok");
      } catch (Exception e) {
        parent.println(error(e));
      }
    }
  }

  private void obey(String[] words) throws Exception {
    DataProbeImpl data = james.getProbe(DataProbeImpl.class);
    switch (words[0]) {
      case "domain" -> {
        if (!data.containsDomain(words[1])) {
          data.addDomain(words[1]);
        }
      }
      case "user" -> data.addUser(words[1], words[2]);
      case "alias" -> {
        var alias = new MailAddress(words[1]);
        data.addUserAliasMapping(alias.getLocalPart(), alias.getDomain().asString(), words[2]);
      }
      case "take" -> james.getProbe(MailTaker.class).take(words[1], Path.of(words[2]));
      case "drain" -> {
        if (!spool.awaitEmpty(DRAIN_TIME)) {
          throw new TimeoutException(
              "the spool is still busy after " + DRAIN_TIME.toSeconds() + " s");
        }
      }
      default -> throw new IllegalArgumentException("unknown command " + words[0]);
    }
  }

  private void stop() {
    try {
      spool.awaitEmpty(LAST_DRAIN_TIME);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    james.stop();
  }

  private static String error(Throwable fault) {
    return Throwables.getCausalChain(fault).stream()
        .map(
            cause -> Objects.toString(cause.getMessage(), cause.toString()).replaceAll("\\s+", " "))
        .distinct()
        .collect(Collectors.joining(": ", "error ", ""));
  }
}
