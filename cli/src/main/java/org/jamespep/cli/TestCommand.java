package org.jamespep.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jamespep.cli.dryrun.DeliveryOptions;
import org.jamespep.cli.dryrun.DryRun;
import org.jamespep.cli.dryrun.RulesOnDisk;
import org.jamespep.cli.dryrun.StoredOptions;
import org.jamespep.cli.mailbox.SavedMail;
import org.jamespep.cli.mailbox.Visitor;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.report.OutcomeStory;
import org.jamespep.compiler.report.RefilingReport;
import org.jamespep.compiler.report.TraceReport;
import org.jamespep.compiler.run.DailyFile;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.compiler.run.Trace;
import org.jamespep.james.mailstore.StoredDryRun;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.scope.Stored;
import org.jamespep.matchers.site.Account;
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
      description =
          "The folder that holds mailrule, lists and reply files. Default: that of --rules.")
  private @Nullable Path account;

  @Option(
      names = "--rules",
      paramLabel = "FILE",
      description = "Rules to run in place of the account's mailrule.")
  private @Nullable Path rules;

  @Mixin private DeliveryOptions delivery;
  @Mixin private StoredOptions place;

  @Option(names = "--trace", description = "Shows every line that is reached, and what came of it.")
  private boolean trace;

  @Option(names = "--json", description = "Prints one line of JSON for each message.")
  private boolean json;

  @Parameters(
      arity = "1..*",
      paramLabel = "MESSAGE",
      description = "A message, an mbox, a folder of mail, or - for standard input.")
  private List<Path> messages;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    try {
      Path folder = folder();
      DryRun run = delivery.dryRun(folder);
      RunOptions options = optionsFor(run);
      if (!Files.exists(folder)) {
        err.println("pep test: there is no folder " + folder + ", so the account has no files");
      }
      Reporter reporter = new Reporter(run, options, place.stored(run.server().clock().instant()));
      messages.forEach(reporter::test);
      return reporter.hasFailed ? 2 : 0;
    } catch (BadSyntax e) {
      err.println("pep test: " + e.reason());
      return 2;
    }
  }

  private Path folder() throws BadSyntax {
    if (account != null) {
      return account;
    }
    if (rules == null) {
      throw new BadSyntax("give --account DIR or --rules FILE");
    }
    return RulesOnDisk.folderOf(rules);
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

  private String report(
      String name, MessageFile message, DryRun run, RunOptions untraced, Stored stored)
      throws IOException {
    var dryRun = run.of(message);
    Trace reached = new Trace();
    RunOptions options = trace ? untraced.tracedBy(reached) : untraced;
    Account owner = run.server().account(dryRun.account());
    if (place.areGiven() || isDaily(run.server(), owner, options)) {
      return reportStored(
          name, new StoredDryRun(run.server(), owner).decide(message, stored, options), reached);
    }
    if (json) {
      return mapper.writeValueAsString(dryRun.json(name, options));
    }
    Outcome outcome = dryRun.decide(options).outcome();
    return story(name + ": " + OutcomeStory.fate(outcome), reached, OutcomeStory.reasons(outcome));
  }

  private static boolean isDaily(PepServer server, Account owner, RunOptions options)
      throws IOException {
    return DailyFile.isRunBy(options)
        && DailyFile.otherUse(server, owner, server.childrenOf(owner)).isEmpty();
  }

  private String reportStored(String name, RefilingReport report, Trace reached)
      throws IOException {
    if (!json) {
      return story(name + ": " + report.fate(), reached, report.reasons());
    }
    Map<String, Object> fields = report.json(name);
    if (trace) {
      fields.put("trace", TraceReport.json(reached.lines()));
    }
    return mapper.writeValueAsString(fields);
  }

  private static String story(String fate, Trace reached, List<String> reasons) {
    List<String> lines = new ArrayList<>(List.of(fate));
    lines.addAll(TraceReport.story(reached.lines()));
    lines.addAll(reasons);
    return String.join("\n  ", lines);
  }

  /** Prints the result of each message as it is read. */
  private final class Reporter implements Visitor {
    private final DryRun run;
    private final RunOptions options;
    private final Stored stored;
    private boolean hasFailed;
    private long told;

    Reporter(DryRun run, RunOptions options, Stored stored) {
      this.stored = stored;
      this.run = run;
      this.options = options;
    }

    void test(Path path) {
      long before = told;
      try {
        read(path);
        if (told == before) {
          fail(path + ": there is no message in it");
        }
      } catch (IOException e) {
        fail(RulesOnDisk.complaint(path, e));
      }
    }

    private void read(Path path) throws IOException {
      if (path.toString().equals("-")) {
        SavedMail.readStream("-", System.in, this);
      } else if (Files.isDirectory(path)) {
        SavedMail.readTree(path, this);
      } else if (Files.isRegularFile(path)) {
        SavedMail.readFile(path, this);
      } else {
        try (InputStream pipe = Files.newInputStream(path)) {
          SavedMail.readStream(path.toString(), pipe, this);
        }
      }
    }

    @Override
    public void message(String name, MessageFile message) throws IOException {
      told++;
      spec.commandLine().getOut().println(report(name, message, run, options, stored));
    }

    @Override
    public void skipped(String name, String reason) {
      told++;
      fail(name + " is skipped: " + reason);
    }

    private void fail(String complaint) {
      hasFailed = true;
      spec.commandLine().getErr().println("pep test: " + complaint);
    }
  }
}
