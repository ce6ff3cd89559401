package org.jamespep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jamespep.cli.install.Doctor;
import org.jamespep.cli.install.Finding;
import org.jamespep.cli.install.JamesFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pep doctor}. */
@Command(
    name = "doctor",
    description =
        "Says what is wrong with an install, and how to mend it. Exits with 1 if mail would not be filtered.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DoctorCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private AdminOptions admin;

  @Option(
      names = "--java",
      paramLabel = "PATH",
      description =
          "The Java that runs James. Default: that of a James that is running from the folder.")
  private @Nullable Path java;

  @Parameters(paramLabel = "JAMES_DIR", description = "The folder that holds James's conf/.")
  private Path folder;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    List<Finding> findings =
        new Doctor(new JamesFolder(folder), Optional.ofNullable(java), admin.server()).findings();
    findings.forEach(out::println);
    boolean filters =
        findings.stream().noneMatch(finding -> finding.level() == Finding.Level.ERROR);
    out.println(
        filters
            ? "Mail will be filtered."
            : "Mail will not be filtered until the errors are mended.");
    return filters ? 0 : 1;
  }
}
