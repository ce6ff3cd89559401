package org.jamespep.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jamespep.cli.dryrun.DeliveryOptions;
import org.jamespep.cli.dryrun.DryRun;
import org.jamespep.cli.dryrun.RulesOnDisk;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.report.OutcomeJson;
import org.jamespep.compiler.report.OutcomeStory;
import org.jamespep.compiler.report.TraceReport;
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
      Function<MessageFile, Outcome> decide = decider(delivery.dryRun(account));
      if (!Files.exists(account)) {
        err.println("pep test: there is no folder " + account + ", so the account has no files");
      }
      int status = 0;

      for (Path message : messages) {
        try {
          spec.commandLine().getOut().println(report(message, decide));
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

  private String report(Path message, Function<MessageFile, Outcome> decide) throws IOException {
    MessageFile file = MessageFile.read(message);
    List<Outcome> decided = new ArrayList<>();
    List<Trace.Line> reached = List.of();
    if (trace) {
      reached = Trace.of(() -> decided.add(decide.apply(file)));
    } else {
      decided.add(decide.apply(file));
    }
    Outcome outcome = decided.get(0);
    if (json) {
      Map<String, Object> fields = OutcomeJson.of(message.toString(), outcome);
      if (trace) {
        fields.put("trace", TraceReport.json(reached));
      }
      return mapper.writeValueAsString(fields);
    }
    List<String> lines = new ArrayList<>(List.of(message + ": " + OutcomeStory.fate(outcome)));
    lines.addAll(TraceReport.story(reached));
    lines.addAll(OutcomeStory.reasons(outcome));
    return String.join("\n  ", lines);
  }
}
