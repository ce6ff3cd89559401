package org.jamespep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jamespep.cli.dryrun.RulesOnDisk;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.matchers.site.Limits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pep check}. */
@Command(
    name = "check",
    description = "Reports the errors in rule files. Exits with 1 if there is any.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "A rule file.")
  private List<Path> files;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    int status = 0;
    for (Path file : files) {
      try {
        List<Diagnostic> errors = RulesOnDisk.compile(file, Limits.STANDARD).errors();
        errors.forEach(error -> out.println(error.render(file.toString())));
        if (errors.isEmpty()) {
          out.println(file + ": ok");
        } else {
          status = 1;
        }
      } catch (IOException e) {
        spec.commandLine().getErr().println(RulesOnDisk.complaint(file, e));
        status = 1;
      }
    }
    return status;
  }
}
