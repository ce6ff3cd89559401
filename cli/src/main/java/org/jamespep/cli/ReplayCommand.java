package org.jamespep.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import org.jamespep.cli.dryrun.DeliveryOptions;
import org.jamespep.cli.dryrun.DryRun;
import org.jamespep.cli.dryrun.RulesOnDisk;
import org.jamespep.cli.mailbox.ProgressBar;
import org.jamespep.cli.mailbox.SavedMail;
import org.jamespep.cli.mailbox.Visitor;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.report.Replay;
import org.jamespep.compiler.report.ReplayStory;
import org.jamespep.compiler.run.RunOptions;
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

/** {@code pep replay}. */
@Command(
    name = "replay",
    description =
        "Runs rules over saved mail, and counts what they would do. Changes no file and sends nothing.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ReplayCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "RULES", description = "A rule file.")
  private Path rules;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "MAIL",
      description = "An mbox, one message, or a Maildir or folder with its subfolders.")
  private List<Path> mail;

  @Option(
      names = "--against",
      paramLabel = "OLD_RULES",
      description = "Also lists the messages to which these rules give another fate.")
  private @Nullable Path against;

  @Option(
      names = "--account",
      paramLabel = "DIR",
      description =
          "The folder that holds lists, includes and reply files. Default: that of RULES.")
  private @Nullable Path account;

  @Mixin private DeliveryOptions delivery;

  @Option(names = "--json", description = "Prints the totals as one JSON object.")
  private boolean json;

  private record Rules(String name, Chain chain) {}

  @Override
  public Integer call() throws IOException {
    try {
      if (account != null && !Files.isDirectory(account)) {
        throw new BadSyntax("--account: " + account + " is not a folder");
      }
      for (Path path : mail) {
        if (!Files.exists(path)) {
          throw new BadSyntax(path + ": there is no such file or folder");
        }
      }
      DryRun run = delivery.dryRun(account == null ? RulesOnDisk.folderOf(rules) : account);
      Rules current = read(rules, run);
      print(replay(run, current, against == null ? null : read(against, run)));
      return current.chain().errors().isEmpty() ? 0 : 1;
    } catch (BadSyntax e) {
      spec.commandLine().getErr().println("pep replay: " + e.reason());
      return 2;
    }
  }

  private Rules read(Path file, DryRun run) throws BadSyntax {
    try {
      Chain chain = RulesOnDisk.compile(file, run.server().limits());
      chain
          .errors()
          .forEach(error -> spec.commandLine().getErr().println(error.render(file.toString())));
      return new Rules(String.valueOf(file.getFileName()), chain);
    } catch (IOException e) {
      throw new BadSyntax(RulesOnDisk.complaint(file, e));
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no other way to tell a terminal.
  private Replay.Summary replay(DryRun run, Rules current, @Nullable Rules old) throws BadSyntax {
    PrintWriter err = spec.commandLine().getErr();
    Replay replay =
        new Replay(current.name(), current.chain(), json ? Outcome::fired : Outcome::firedInWords);
    ProgressBar bar = new ProgressBar(mail, err, System.console() != null, Instant::now);
    Visitor visitor =
        new Visitor() {
          @Override
          public void message(String name, MessageFile message) throws IOException {
            var dryRun = run.of(message);
            Outcome outcome =
                dryRun
                    .decideStored(RunOptions.DELIVERY.withRules(current.name(), current.chain()))
                    .outcome();
            replay.count(outcome);
            if (old != null) {
              replay.compare(
                  name,
                  () -> run.subject(message),
                  dryRun
                      .decideStored(RunOptions.DELIVERY.withRules(old.name(), old.chain()))
                      .outcome(),
                  outcome);
            }
            bar.countMessage();
          }

          @Override
          public void skipped(String name, String reason) {
            err.println("pep replay: " + name + " is skipped: " + reason);
          }
        };
    for (Path path : mail) {
      try {
        SavedMail.readTree(path, visitor);
      } catch (IOException e) {
        throw new BadSyntax(RulesOnDisk.complaint(path, e));
      }
    }
    bar.finish();
    return replay.summary();
  }

  private void print(Replay.Summary summary) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(new ObjectMapper().writeValueAsString(summary));
    } else {
      ReplayStory.of(summary, against != null).forEach(out::println);
    }
  }
}
