package org.jamespep.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jamespep.cli.dryrun.RulesOnDisk;
import org.jamespep.cli.dryrun.SessionOptions;
import org.jamespep.compiler.report.SmtpReport;
import org.jamespep.compiler.smtp.SmtpFilter;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.smtp.SmtpEnvelope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pep test-smtp}. */
@Command(
    name = "test-smtp",
    description =
        "Shows what the SMTP rules would do with messages. Changes no file and sends nothing.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TestSmtpCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--filters",
      paramLabel = "DIR",
      required = true,
      description = "The folder that holds rules.MailRules and its lists.")
  private Path filters;

  @Mixin private SessionOptions session;

  @Option(names = "--json", description = "Prints one line of JSON for each message.")
  private boolean json;

  @Parameters(arity = "1..*", paramLabel = "MESSAGE", description = "A file with one message.")
  private List<Path> messages;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    try {
      session.check();
      if (!Files.isDirectory(filters)) {
        throw new BadSyntax("--filters: " + filters + " is not a folder");
      }
    } catch (BadSyntax e) {
      err.println("pep test-smtp: " + e.reason());
      return 2;
    }
    SmtpFilter filter =
        new SmtpFilter(
            DiskFolder.trusting(filters).withoutWaiting(),
            new FileCache(Limits.STANDARD),
            Limits.STANDARD);
    ObjectMapper mapper = new ObjectMapper();
    int status = 0;
    for (Path path : messages) {
      try {
        MessageFile file = MessageFile.read(path);
        MessageView message = new MessageView(file, Limits.STANDARD);
        SmtpEnvelope envelope = session.envelope(file, message);
        spec.commandLine()
            .getOut()
            .println(
                json
                    ? mapper.writeValueAsString(
                        SmtpReport.json(path.toString(), filter.decide(envelope, message)))
                    : SmtpReport.story(path.toString(), filter.trace(envelope, message)));
      } catch (IOException e) {
        err.println("pep test-smtp: " + RulesOnDisk.complaint(path, e));
        status = 2;
      }
    }
    return status;
  }
}
