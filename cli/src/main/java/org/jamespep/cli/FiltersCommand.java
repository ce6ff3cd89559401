package org.jamespep.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jamespep.james.filters.DefaultFilters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pep filters}. */
@Command(
    name = "filters",
    description = "Writes the default SMTP filters folder. Files that are already there are kept.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FiltersCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The folder; it is made if need be.")
  private Path folder;

  @Override
  public Integer call() throws IOException {
    if (Files.isRegularFile(folder)) {
      spec.commandLine().getErr().println("pep filters: " + folder + " is not a folder");
      return 2;
    }
    DefaultFilters.copyTo(folder);
    spec.commandLine()
        .getOut()
        .println(
            "The filters are in " + folder + ". Their settings are at the top of rules.MailRules.");
    return 0;
  }
}
