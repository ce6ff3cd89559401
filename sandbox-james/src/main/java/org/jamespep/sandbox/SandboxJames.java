package org.jamespep.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import com.google.inject.Injector;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.james.IsStartedProbe;
import org.apache.james.MemoryJamesServerMain;
import org.apache.james.core.MailAddress;
import org.apache.james.core.Username;
import org.apache.james.modules.protocols.ImapGuiceProbe;
import org.apache.james.modules.protocols.LmtpGuiceProbe;
import org.apache.james.modules.protocols.SmtpGuiceProbe;
import org.apache.james.user.api.UsersRepository;
import org.apache.james.utils.DataProbeImpl;
import org.apache.james.utils.UserDefinedStartable;
import org.apache.james.utils.WebAdminGuiceProbe;

/**
 * The extension through which the {@code pep} command, whose child the sandbox's James is, talks to
 * it. It replaces no part of James.
 *
 * <p>It answers its start, and then each line of standard input, with {@code ok [TEXT]} or {@code
 * error TEXT}. James stops when that input ends, so it never outlives its parent.
 */
public final class SandboxJames implements UserDefinedStartable {
  private static final Duration DRAIN_TIME = Duration.ofMinutes(2);
  private static final Duration LAST_DRAIN_TIME = Duration.ofSeconds(5);

  private final Injector james;
  private final PrintStream parent = System.out;

  @Inject
  SandboxJames(Injector james) {
    this.james = james;
  }

  /** Starts James's own main class in the given folder. */
  public static void main(String[] args) throws Exception {
    System.setProperty("working.directory", args[0]);
    MemoryJamesServerMain.main(new String[0]);
  }

  @Override
  public void start() {
    requirePepOffClassPath();
    Thread listener =
        new Thread(
            () -> {
              try {
                serve();
                System.exit(0);
              } catch (Exception e) {
                parent.println(error(e));
                System.exit(1);
              }
            },
            "sandbox");
    listener.setDaemon(true);
    listener.start();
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

  private void serve() throws Exception {
    while (!james.getInstance(IsStartedProbe.class).isStarted()) {
      Thread.sleep(10);
    }
    Queues queues = james.getInstance(Queues.class);
    SmtpGuiceProbe smtp = james.getInstance(SmtpGuiceProbe.class);
    parent.println(
        Stream.of(
                smtp.getSmtpPort().getValue(),
                james.getInstance(ImapGuiceProbe.class).getImapPort(),
                james.getInstance(WebAdminGuiceProbe.class).getWebAdminPort().getValue(),
                smtp.getSmtpAuthRequiredPort().getValue(),
                james.getInstance(LmtpGuiceProbe.class).getLmtpPort())
            .map(String::valueOf)
            .collect(Collectors.joining(" ", "ok ", "")));
    var commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = commands.readLine(); line != null; line = commands.readLine()) {
      try {
        obey(line.split(" ", 3), queues);
        parent.println("ok");
      } catch (Exception e) {
        parent.println(error(e));
      }
    }
    queues.awaitEmpty(LAST_DRAIN_TIME);
  }

  private void obey(String[] words, Queues queues) throws Exception {
    DataProbeImpl data = james.getInstance(DataProbeImpl.class);
    switch (words[0]) {
      case "domain" -> {
        if (!data.containsDomain(words[1])) {
          data.addDomain(words[1]);
        }
      }
      case "user" -> {
        var users = james.getInstance(UsersRepository.class);
        users.addUser(users.getUsername(new MailAddress(words[1])), words[2]);
      }
      case "remove" -> james.getInstance(UsersRepository.class).removeUser(Username.of(words[1]));
      case "alias" -> {
        var alias = new MailAddress(words[1]);
        data.addUserAliasMapping(alias.getLocalPart(), alias.getDomain().asString(), words[2]);
      }
      case "filter" -> james.getInstance(JmapFilterMaker.class).add(words[1], words[2]);
      case "take" -> james.getInstance(MailTaker.class).take(words[1], Path.of(words[2]));
      case "drain" -> {
        if (!queues.awaitEmpty(DRAIN_TIME)) {
          throw new TimeoutException(
              "the spool is still busy after " + DRAIN_TIME.toSeconds() + " s");
        }
      }
      default -> throw new IllegalArgumentException("unknown command " + words[0]);
    }
  }

  private static String error(Throwable fault) {
    return Throwables.getCausalChain(fault).stream()
        .map(
            cause -> Objects.toString(cause.getMessage(), cause.toString()).replaceAll("\\s+", " "))
        .distinct()
        .collect(Collectors.joining(": ", "error ", ""));
  }
}
