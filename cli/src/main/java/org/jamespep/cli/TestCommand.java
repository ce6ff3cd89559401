package org.jamespep.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jamespep.cli.dryrun.DryRun;
import org.jamespep.cli.dryrun.EnvelopeOptions;
import org.jamespep.cli.dryrun.RulesOnDisk;
import org.jamespep.cli.dryrun.ServerOptions;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.report.OutcomeJson;
import org.jamespep.compiler.report.OutcomeStory;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.MessageFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pep test}. */
@Command(
    name = "test",
    description =
        "Shows what an account's rules would do with messages. Changes no file and sends nothing.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TestCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--account",
      paramLabel = "DIR",
      required = true,
      description = "The folder that holds mailrule, lists and reply files.")
  private Path account;

  @Option(
      names = "--rules",
      paramLabel = "FILE",
      description = "Rules to run in place of the account's mailrule.")
  private @Nullable Path rules;

  @Mixin private ServerOptions server;
  @Mixin private EnvelopeOptions envelope;

  @Option(
      names = "--now",
      paramLabel = "ISO",
      description = "The time of delivery, such as 2030-01-31T09:00:00Z.")
  private @Nullable String now;

  @Option(
      names = "--mailbox-bytes",
      paramLabel = "N",
      description = "The size of the mailbox. Default: 0.")
  private long mailboxBytes;

  @Option(names = "--json", description = "Prints one line of JSON for each message.")
  private boolean json;

  @Parameters(arity = "1..*", paramLabel = "MESSAGE", description = "A file with one message.")
  private List<Path> messages;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    try {
      Function<MessageFile, Outcome> decide =
          decider(new DryRun(account, server, envelope, clock(), mailboxBytes));
      if (!Files.exists(account)) {
        err.println("pep test: there is no folder " + account + ", so the account has no files");
      }
      int status = 0;
      ObjectMapper mapper = new ObjectMapper();
      for (Path message : messages) {
        try {
          Outcome outcome = decide.apply(MessageFile.read(message));
          spec.commandLine()
              .getOut()
              .println(
                  json
                      ? mapper.writeValueAsString(OutcomeJson.of(message.toString(), outcome))
                      : story(message, outcome));
        } catch (IOException e) {
          err.println("pep test: " + RulesOnDisk.complaint(message, e));
          status = 2;
        }
      }
      return status;
    } catch (BadSyntax e) {
      err.println("pep test: " + e.reason());
      return 2;
    }
  }

  private Function<MessageFile, Outcome> decider(DryRun run) throws BadSyntax {
    if (rules == null) {
      return run::decide;
    }
    try {
      Chain chain = RulesOnDisk.compile(rules, run.server().limits());
      String name = String.valueOf(rules.getFileName());
      return message -> run.decide(message, name, chain);
    } catch (IOException e) {
      throw new BadSyntax(RulesOnDisk.complaint(rules, e));
    }
  }

  private static String story(Path message, Outcome outcome) {
    return message
        + ": "
        + OutcomeStory.fate(outcome)
        + "\n  "
        + String.join("\n  ", OutcomeStory.reasons(outcome));
  }

  private Clock clock() throws BadSyntax {
    if (now == null) {
      return Clock.systemUTC();
    }
    try {
      // A time with no offset, or a date alone, is taken as this machine's.
      String time = now.contains("T") ? now : now + "T12:00";
      Instant instant =
          DateTimeFormatter.ISO_DATE_TIME
              .withZone(ZoneId.systemDefault())
              .parse(time, Instant::from);
      return Clock.fixed(instant, ZoneOffset.UTC);
    } catch (DateTimeParseException e) {
      throw new BadSyntax("--now: \"" + now + "\" is not a time such as 2030-01-31T09:00:00Z");
    }
  }
}
