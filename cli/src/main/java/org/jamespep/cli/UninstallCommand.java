package org.jamespep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jamespep.cli.install.Uninstall;
import org.jamespep.james.resume.ResumeQueue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code pep uninstall}. */
@Command(name = "uninstall", description = "Takes PEP out of a James, and leaves users' data.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class UninstallCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private PlanOptions options;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (options.carryOut(new Uninstall(options.james()).plan(), out)) {
      out.println(
          "Restart James once its mail queue \""
              + ResumeQueue.NAME
              + "\" is empty, since only PEP delivers from there.");
    }
    return 0;
  }
}
