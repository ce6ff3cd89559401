package org.jamespep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jamespep.cli.install.Doctor;
import org.jamespep.cli.install.Finding;
import org.jamespep.cli.install.Install;
import org.jamespep.cli.sandbox.Build;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code pep install}. */
@Command(
    name = "install",
    description =
        "Puts PEP into a James: the JAR, and its lines in conf/. A second run changes nothing.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InstallCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--all",
      description =
          "Also adds the SMTP handler, the routes, the health check, logging and the default SMTP filters.")
  private boolean all;

  @Option(
      names = "--james",
      paramLabel = "3.8|3.9",
      description = "James's version, where its JARs are not in the folder.")
  private @Nullable String version;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "A parameter of the PepRules mailet, such as timeZone=Europe/Paris.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Mixin private PlanOptions options;

  @Override
  public Integer call() throws IOException {
    if (version != null && !version.matches("3\\.[89](\\.\\d+)?")) {
      throw new CommandLine.ParameterException(
          spec.commandLine(), "--james is 3.8, or 3.9 for that and later ones");
    }
    PrintWriter out = spec.commandLine().getOut();
    Optional<String> line = Optional.ofNullable(version).map(given -> given.substring(0, 3));
    if (options.carryOut(
        new Install(options.james(), all, line, settings, Build::dropInJar).plan(), out)) {
      new Doctor(options.james(), Optional.empty(), Optional.empty())
          .findings().stream()
              .filter(finding -> finding.level() != Finding.Level.NOTE)
              .forEach(out::println);
      out.println(
          "Restart James, and PEP will filter its mail. Then pep doctor checks the result.");
    }
    return 0;
  }
}
