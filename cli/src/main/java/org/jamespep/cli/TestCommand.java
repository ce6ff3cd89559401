package org.jamespep.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jamespep.cli.dryrun.DeliveryOptions;
import org.jamespep.cli.dryrun.DryRun;
import org.jamespep.cli.dryrun.RulesOnDisk;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.report.OutcomeStory;
import org.jamespep.compiler.report.TraceReport;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.compiler.run.Trace;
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
  private final ObjectMapper mapper = new ObjectMapper();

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

  @Mixin private DeliveryOptions delivery;

  @Option(names = "--trace", description = "Shows every line that is reached, and what came of it.")
  private boolean trace;

  @Option(names = "--json", description = "Prints one line of JSON for each message.")
  private boolean json;

  @Parameters(arity = "1..*", paramLabel = "MESSAGE", description = "A file with one message.")
  private List<Path> messages;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    try {
      DryRun run = delivery.dryRun(account);
      RunOptions options = optionsFor(run);
      if (!Files.exists(account)) {
        err.println("pep test: there is no folder " + account + ", so the account has no files");
      }
      int status = 0;

      for (Path message : messages) {
        try {
          spec.commandLine().getOut().println(report(message, run, options));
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

  private RunOptions optionsFor(DryRun run) throws BadSyntax {
    if (rules == null) {
      return RunOptions.DELIVERY;
    }
    try {
      Chain chain = RulesOnDisk.compile(rules, run.server().limits());
      return RunOptions.DELIVERY.withRules(String.valueOf(rules.getFileName()), chain);
    } catch (IOException e) {
      throw new BadSyntax(RulesOnDisk.complaint(rules, e));
    }
  }

  private String report(Path message, DryRun run, RunOptions untraced) throws IOException {
    var dryRun = run.of(MessageFile.read(message));
    Trace reached = new Trace();
    RunOptions options = trace ? untraced.tracedBy(reached) : untraced;
    if (json) {
      return mapper.writeValueAsString(dryRun.json(message.toString(), options));
    }
    Outcome outcome = dryRun.decide(options).outcome();
    List<String> lines = new ArrayList<>(List.of(message + ": " + OutcomeStory.fate(outcome)));
    lines.addAll(TraceReport.story(reached.lines()));
    lines.addAll(OutcomeStory.reasons(outcome));
    return String.join("\n  ", lines);
  }
}
